# What ./seisq and spark/submit share. Each sets $root and then sources this.
# shellcheck shell=bash disable=SC2034,SC2154

java=${JAVA_HOME:+$JAVA_HOME/bin/}java

need() {
  command -v "$1" >/dev/null || { echo "seisq: $2" >&2; exit 1; }
}

# Usage: stale MODULE JAR
stale() {
  local sources=("$root/pom.xml") module
  for module in core spectral timedomain welllog tomography io-segy io-das io-seed io-text report workflows cli "$1"; do
    sources+=("$root/$module/pom.xml" "$root/$module/src/main")
  done
  [[ ! -f $2 || -n $(find "${sources[@]}" -newer "$2" -print -quit) ]]
}

# Usage: build_if_stale MODULE JAR
build_if_stale() {
  need "$java" "Java was not found; install a JDK, version 17 or later."
  stale "$@" || return 0
  need mvn "Maven is needed to build SeisQ; install version 3.8 or later."
  (
    # Two commands started together must not build over each other.
    if command -v flock >/dev/null; then flock 9; fi
    if stale "$@"; then
      echo "seisq: building, which the first time takes a minute or two" >&2
      cd "$root"
      mvn -B -q -Dquick -DskipTests -Dorg.slf4j.simpleLogger.log.org.apache.maven.plugin.surefire=warn \
        -pl "$1" -am package >&2 </dev/null ||
        { echo "seisq: the build failed; see Maven's messages above." >&2; exit 1; }
      ! stale "$@" || touch "$2"
    fi
  ) 9<"$root/pom.xml"
}

# In the C locale Java cannot open a file whose name is not ASCII.
case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in
  C | POSIX) export LC_ALL=C.UTF-8 ;;
esac

# Usage: choose_memory COLLECTOR. Sets $memory, leaving a collector that the user has chosen.
choose_memory() {
  memory=()
  if [[ "${JAVA_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${_JAVA_OPTIONS:-}" != *+Use*GC* ]]; then
    memory=("-XX:+Use$1GC")
    if [[ $1 == Parallel ]]; then memory+=(-XX:NewRatio=1); fi
  fi
  # Where Linux gives huge pages on request, they save a fifth of a short run in page faults.
  if grep -qs '\[madvise\]' /sys/kernel/mm/transparent_hugepage/enabled; then
    memory+=(-XX:+UseTransparentHugePages)
  fi
}

# The editor shows a command that reruns with its edits, and that needs this path.
export SEISQ_LAUNCHER=$root/seisq
