#!/bin/sh
# Makes .venv with a Python that pyproject.toml allows, unless it is there already. PYTHON may name
# the one to use. With --check it changes nothing, and prints one line if there is no such Python.

fail() {
    printf '%s\n' "$*"
    exit 1
}

bounds=$(sed -n 's/^requires-python = ">=3\.\([0-9]*\),<3\.\([0-9]*\)".*/\1 \2/p' pyproject.toml)
[ -n "$bounds" ] || fail 'requires-python in pyproject.toml is not of the form ">=3.A,<3.B"'
oldest=${bounds% *}
newest=$((${bounds#* } - 1))
wanted="Python 3.$oldest to 3.$newest"

# Python 2 can run this too. Debian ships ensurepip, which venv needs, in a package of its own.
PROBE='
import sys
try:
    import ensurepip, venv
    state = "complete"
except ImportError:
    state = "lacking"
base = getattr(sys, "_base_executable", sys.executable)
print("%d.%d %s %s" % (sys.version_info[0], sys.version_info[1], state, base))
'

# Whether a command is a suitable Python. Sets its version, and the interpreter behind it, which is
# another file for a shim or a virtual environment. Or sets the problem.
suits() {
    read -r version state python <<END
$("$@" -c "$PROBE" 2>/dev/null </dev/null)
END
    case $state in
    complete | lacking) ;;
    *) problem="does not run. Name a $wanted" && return 1 ;;
    esac
    if [ "${version%.*}" != 3 ] || [ "${version#*.}" -lt "$oldest" ] ||
        [ "${version#*.}" -gt "$newest" ]; then
        problem="is Python $version, but yearsleft needs $wanted"
        return 1
    fi
    [ "$state" = complete ] && return
    problem="lacks venv or ensurepip. On Debian or Ubuntu, install python$version-venv"
    incomplete="$python $problem"
    return 1
}

# Tries every folder of the PATH, since a shim that fails may hide a Python that works.
is_on_path() {
    folders=$PATH:
    while [ -n "$folders" ]; do
        candidate=${folders%%:*}/$1
        folders=${folders#*:}
        [ -x "$candidate" ] && suits "$candidate" && return
    done
    return 1
}

search() {
    suits .venv/bin/python || is_on_path python3 && return
    minor=$newest
    while [ "$minor" -ge "$oldest" ]; do
        is_on_path "python3.$minor" && return
        minor=$((minor - 1))
    done
    is_on_path python
}

incomplete=
if [ -z "$PYTHON" ]; then
    search || fail "${incomplete:-yearsleft needs $wanted, and none is on the PATH. Install one}"
elif [ -x "$PYTHON" ]; then
    suits "$PYTHON" || fail "PYTHON=$PYTHON $problem"
else
    # It may have arguments, or start with a tilde.
    eval "suits $PYTHON" || fail "PYTHON=$PYTHON $problem"
fi

[ "$1" = --check ] && exit

# An environment stops working if its Python gets another version, or if its folder is moved.
chosen=$python
made_for="Python $version in $(pwd -P)"
mark=.venv/.made-for
fits() {
    suits .venv/bin/python && [ "$python" -ef "$chosen" ] &&
        { [ ! -e $mark ] || [ "$(cat $mark)" = "$made_for" ]; }
}
if [ -e .venv ] && ! fits; then
    echo "Replacing .venv, which was made for another Python or another folder." >&2
    rm -rf .venv
fi
[ -e $mark ] && exit

# Without the mark, .venv is missing, half made or the user's own. What it holds is kept.
.venv/bin/python -m pip --version >/dev/null 2>&1 || "$chosen" -m venv .venv || exit
printf '%s\n' "$made_for" >$mark
