"""Draws from one Rvs program, bit for bit as Rvs Playground does in the standard dialect.

    import rvs

    model = rvs.Model(seed=7)
    row = model.next_row()  # {"op": 0, "len": 178}

The first import compiles the C files beside this one, with $CC or else cc, gcc or clang. The
library is kept in __pycache__ until those files change. Each export writes this file anew.
"""

import ctypes
import hashlib
import operator
import os
import shlex
import shutil
import subprocess
import sysconfig
import tempfile
import weakref

__all__ = ["ENUMS", "ROW", "Error", "Model"]

# The names in the bench's row, in the order in which they are drawn. A field is "S::a".
ROW = (
    # @ROW
)

# The value of each member, as in ENUMS["Op"]["Read"].
ENUMS = {
    # @ENUMS
}

_FOLDER = os.path.dirname(os.path.realpath(__file__))
_SOURCES = (
    # @SOURCES
)


class Error(Exception):
    """A fault in the program, with its place."""


class Model:
    """The program under one seed. Models share nothing, so each thread may have its own."""

    def __init__(self, seed=0):
        seed = operator.index(seed)
        if not 0 <= seed <= 0xFFFFFFFF:
            raise ValueError(f"the seed must be from 0 to 4294967295, not {seed}")
        self._model = _c.rvs_model_create(seed)
        # At exit it is left alone, since a simulator may still draw then.
        weakref.finalize(self, _c.rvs_model_free, self._model).atexit = False
        self._raise_fault()
        handles = range(1, _c.rvs_count(self._model) + 1)
        self._handles = {_c.rvs_name(self._model, handle).decode(): handle for handle in handles}
        self.names = tuple(self._handles)

    def next_row(self):
        """Draws the bench's row, and gives a dict with a value for each name in ROW."""
        _c.rvs_next_row(self._model)
        self._raise_fault()
        return {name: self.prev(name) for name in ROW}

    def __iter__(self):
        """Draws rows without end."""
        while True:
            yield self.next_row()

    def next(self, name):
        """Draws one variable. After an Error, it raises the same again until a reset."""
        value = _c.rvs_next(self._model, self._handle(name))
        self._raise_fault()
        return value

    def prev(self, name):
        """The last value drawn."""
        return _c.rvs_prev(self._model, self._handle(name))

    def done(self, name):
        """Whether the last draw ended a cycle."""
        return _c.rvs_done(self._model, self._handle(name))

    def reset(self, name=None):
        """Puts a variable and all that it reads, or else every variable, back to the start."""
        for each in self.names if name is None else [name]:
            _c.rvs_reset(self._model, self._handle(each))

    def __reduce__(self):
        raise TypeError("a Model cannot be copied or pickled: make another with the same seed")

    def _handle(self, name):
        if name not in self._handles:
            raise KeyError(f"there is no variable named {name}")
        return self._handles[name]

    def _raise_fault(self):
        message = _c.rvs_model_error(self._model)
        if message is not None:
            _c.rvs_model_clear_error(self._model)
            raise Error(message.decode(errors="replace"))


def _compiler():
    named = shlex.split(os.environ.get("CC", ""), posix=os.name != "nt")
    for command in [named] if named else [["cc"], ["gcc"], ["clang"]]:
        if shutil.which(command[0]):
            return command
    lacking = f"CC names {named[0]}, which was not found" if named else "there is none on PATH"
    raise ImportError(
        f"rvs.py needs a C compiler to build its library, and {lacking}. "
        "Install gcc or clang, or name a compiler in the environment variable CC."
    )


def _compile(library):
    """It gets its name only when it is whole, since the tests of a regression may start at once."""
    sources = [os.path.join(_FOLDER, name) for name in _SOURCES if name.endswith(".c")]
    with tempfile.TemporaryDirectory(dir=os.path.dirname(library)) as scratch:
        built = os.path.join(scratch, os.path.basename(library))
        command = [*_compiler(), "-std=c99", "-O2", "-shared", "-fPIC", "-o", built, *sources]
        run = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        if run.returncode != 0:
            output = run.stdout.decode(errors="replace")
            raise ImportError(f"rvs.py could not build its library with {command[0]}:\n{output}")
        os.replace(built, library)


def _library_name():
    """It changes with the sources, so that a new export never draws from an old library."""
    digest = hashlib.sha256(sysconfig.get_platform().encode())
    for name in _SOURCES:
        try:
            with open(os.path.join(_FOLDER, name), "rb") as source:
                digest.update(source.read())
        except OSError as cause:
            raise ImportError(
                f"rvs.py needs the C files that were exported with it, and cannot read {cause.filename}"
            ) from None
    return f"librvs-{digest.hexdigest()[:16]}.so"


def _load():
    cache, name = os.path.join(_FOLDER, "__pycache__"), _library_name()
    library = os.path.join(cache, name)
    try:
        if not os.path.exists(library):
            os.makedirs(cache, exist_ok=True)
            _compile(library)
        return ctypes.CDLL(library)
    except OSError:
        pass
    # The folder is read-only, or its library is for another system. This one lasts for one run.
    with tempfile.TemporaryDirectory() as scratch:
        library = os.path.join(scratch, name)
        _compile(library)
        return ctypes.CDLL(library)


def _declare(library):
    model, word, text = ctypes.c_void_p, ctypes.c_uint32, ctypes.c_char_p
    for name, result, *arguments in [
        ("rvs_model_create", model, word),
        ("rvs_model_error", text, model),
        ("rvs_model_clear_error", None, model),
        ("rvs_model_free", None, model),
        ("rvs_count", word, model),
        ("rvs_name", text, model, word),
        ("rvs_next_row", None, model),
        ("rvs_next", word, model, word),
        ("rvs_prev", word, model, word),
        ("rvs_done", ctypes.c_bool, model, word),
        ("rvs_reset", None, model, word),
    ]:
        call = getattr(library, name)
        call.restype, call.argtypes = result, arguments
    return library


_c = _declare(_load())
