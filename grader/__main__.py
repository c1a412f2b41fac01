"""`python -m grader`, for when the `grader` command is not on the path."""

from grader.terminal.cli import main

if __name__ == "__main__":
    main()
