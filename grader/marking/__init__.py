"""Problems, rubrics, and scores for one student or a class."""
