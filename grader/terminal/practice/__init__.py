"""`grader practice`: a student works through an assignment, with feedback on each try."""
