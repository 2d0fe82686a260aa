"""`python -m bootstrap` is the `simr` command."""

from bootstrap.cli import main

if __name__ == "__main__":
    main()
