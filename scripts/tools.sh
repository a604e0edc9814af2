# shellcheck shell=bash
# What the project's scripts share. Source it.

fail() {
  echo "jhlo: $*" >&2
  exit 2
}

# Takes COMMAND:PACKAGE pairs, and names all that are missing at once.
need() {
  local tool commands=() packages=()
  for tool; do
    if ! command -v "${tool%%:*}" >/dev/null; then
      commands+=("${tool%%:*}")
      packages+=("${tool#*:}")
    fi
  done
  ((${#commands[@]} == 0)) ||
    fail "cannot find ${commands[*]}. On Debian or Ubuntu: sudo apt-get install ${packages[*]}"
}

# Whether $1 is the home of Java 25 or later, and has the program $2.
is_jdk() {
  [[ -x $1/bin/$2 && -r $1/release && $(<"$1/release") =~ JAVA_VERSION=\"([0-9]+) ]] &&
    ((BASH_REMATCH[1] >= 25))
}

# Exports the JAVA_HOME of a Java 25 that has the program $1, whatever the default java is.
find_jdk() {
  local home on_path
  is_jdk "${JAVA_HOME:-}" "$1" && return
  on_path=$(readlink -f "$(command -v "$1")") || true
  for home in "${on_path%/bin/*}" /usr/lib/jvm/*25* /usr/lib/jvm/* /usr/lib64/jvm/* /usr/java/* \
    /opt/java/* /opt/*jdk* ~/.sdkman/candidates/java/* ~/.jdks/*; do
    if is_jdk "$home" "$1"; then
      export JAVA_HOME=$home
      return
    fi
  done
  fail "cannot find JDK 25. Install one (sudo apt-get install openjdk-25-jdk-headless, or" \
    "https://adoptium.net), or set JAVA_HOME to it"
}

# One short-lived heap needs no collector threads beside the kernels' own. The JVM's log would
# go to standard output, which is for results. Most of our compiler runs too briefly to repay
# HotSpot's, and at the usual thresholds a model takes a third longer to load. Generated loops
# keep the usual ones.
CLI_JVM_OPTIONS=(--enable-native-access=ALL-UNNAMED -XX:+UseSerialGC -XX:-UsePerfData -Xlog:disable
  -XX:+DisplayVMOutputToStderr -XX:CompileThresholdScaling=4 -XX:CompileCommand=quiet
  '-XX:CompileCommand=CompileThresholdScaling,dev.jhlo.internal.bytecode.*::*,0.25')

# Becomes the command line, whose jars are in the folder $1.
run_cli() {
  run_java "$1" "$1/*" dev.jhlo.cli.Main "${@:2}"
}

# Becomes a JVM with the class path $2, which starts with the jars in the folder $1. It passes over
# an ahead-of-time cache that is missing or does not fit.
run_java() {
  local lib=$1 path=$2 options
  shift 2
  read -ra options <<<"${JHLO_JAVA_OPTS:-}"
  [[ ${JHLO_JAVA_OPTS:-} =~ -XX:\+Use[A-Za-z0-9]+GC ]] && options=(-XX:-UseSerialGC "${options[@]}")
  # In the C locale, which one that is not installed falls back to, Java can only name ASCII files.
  [[ ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} =~ ^(C|POSIX|.*[Uu][Tt][Ff]-?8)$ ]] && export LC_ALL=C.UTF-8
  [[ -f $lib/jhlo.aot ]] && options+=("-XX:AOTCache=$lib/jhlo.aot")
  exec "$JAVA_HOME/bin/java" "${CLI_JVM_OPTIONS[@]}" "${options[@]}" -cp "$path" "$@"
}
