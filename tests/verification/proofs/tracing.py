import sys
from functools import wraps


def untraced(test):
    """For a long test that reaches no branch of its own: measuring coverage would double its time."""

    @wraps(test)
    def run(*arguments, **keywords):
        tracer = sys.gettrace()
        sys.settrace(None)
        try:
            return test(*arguments, **keywords)
        finally:
            sys.settrace(tracer)

    return run
