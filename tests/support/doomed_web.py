"""The web server, which dies the moment a talon has been committed."""

import os

import django

from grader import launcher

if __name__ == "__main__":
    django.setup()
    from courses.talons import submission

    submission.dispatch = lambda talon: os._exit(9)
    launcher.main()
