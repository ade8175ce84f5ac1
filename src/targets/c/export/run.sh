#!/bin/sh
# Runs the built tests and writes a pthread-spec result file. See README.md.
set -u
usage() {
    echo "usage: [RUN=PREFIX] sh run.sh [-o FILE] [-n NAME] [-v VERSION] [-e EFFORT] [ID...]" >&2
    exit 2
}

out= name= version= effort=1
while getopts o:n:v:e: option; do
    case $option in
    o) out=$OPTARG ;;
    n) name=$OPTARG ;;
    v) version=$OPTARG ;;
    e) effort=$OPTARG ;;
    *) usage ;;
    esac
done
case $effort in '' | 0* | *[!0-9]* | ???????*) [ "$effort" = 1000000 ] || usage ;; esac
shift $((OPTIND - 1))
here=$(dirname "$0")
RUN=${RUN:-}

# Any text as the inside of a JSON string.
json() {
    printf '%s' "$1" | tr '\001-\037' '[ *]' | sed 's/[\\"]/\\&/g'
}

line() {
    printf '%s\n' "$library_facts" | sed -n "$1p"
}

# The result of a test that gave none itself.
verdict() {
    printf '{"id":"%s","status":"%s","observed":"%s","hash":"%s"}' "$id" "$1" "$(json "$2")" "$hash"
}

report() {
    text=$($RUN "$here/tests/$id.exe" --json --effort "$effort" $threaded "$@" </dev/null | tr -d '\r' | sed -n '$p')
    case $text in
    '{"id":"'*'}') printf '%s' "$text" ;;
    *) verdict error "no report" ;;
    esac
}

# For a program that cannot start its own variants, 0 to $1. The first that does not hold gives the verdict.
each_variant() {
    index=0 chosen= first= omitted=
    while [ "$index" -le "$1" ]; do
        one=$(report --variant "$index")
        first=${first:-$one} fields=${one#*,} index=$((index + 1))
        case $fields in
        '"status":"unsupported"'* | '"status":"skipped"'*) omitted="$omitted${omitted:+,}{${fields%%',"hash":'*}}" ;;
        '"status":"error"'* | *',"expected":'*) chosen=$one && break ;;
        *) chosen=${chosen:-$one} ;;
        esac
    done
    if [ -n "$chosen" ] && [ -n "$omitted" ]; then
        printf '%s,"omitted":[%s]}' "${chosen%?}" "$omitted"
    else
        printf '%s' "${chosen:-$first}"
    fi
}

# Whether the test itself asks for what is missing, and not a header or the compiler's own code.
is_the_tests() {
    case $1 in '' | spec_*) return 1 ;; 'no such type') return 0 ;; esac
    wanted=${1#no }
    grep -q -F -e "${wanted%% *}" "$here/tests/$id.c" "$here/spec.h"
}

result() {
    if [ -f "$here/tests/$id.exe" ]; then
        whole=$(report)
        case ${whole#*,} in
        '"status":"skipped","observed":"cannot start its variants'*) last=${whole#*' from 0 to '} && each_variant "${last%%\"*}" ;;
        *) printf '%s' "$whole" ;;
        esac
    elif [ -f "$here/tests/$id.log" ]; then
        missing=$(while IFS= read -r rule; do sed -n "$rule" "$here/tests/$id.log"; done <"$here/missing.sed" | sed 1q)
        if is_the_tests "$missing"; then verdict unsupported "$missing"; else verdict error "does not compile"; fi
    else
        verdict error "not built"
    fi
}

for id; do
    grep -q -F -x -e "$id" <<END || { echo "run.sh: no test $id" >&2; exit 2; }
$(cut -d ' ' -f 1 "$here/tests.txt")
END
done
library_facts=$($RUN "$here/probe.exe" | tr -d '\r')
[ -f "$here/empty.exe" ] || { echo "run.sh: the harness is not built. Run make first, and see that it succeeds." >&2; exit 2; }
if [ -z "$(line 4)" ]; then
    echo "run.sh: cannot run probe.exe. Run make first; for another system, set RUN to an emulator." >&2
    exit 2
fi
case $RUN in
*qemu-* | *wine*) emulator=$(basename "${RUN%% *}") ;;
*) emulator= ;;
esac

threaded=
harness=$($RUN "$here/empty.exe" --system </dev/null | tr -d '\r' | sed -n '/^{"supervisor":.*]}$/p')
case $harness in *'"supervisor":"thread"'*) threaded=--threaded ;; esac
[ -z "$harness" ] || printf '%s\n' "$harness" | sed 's/^{"supervisor":"/Supervised by a /
s|","blocking":"/proc"|; blocking is seen in /proc|
s/","blocking":"grace period"/; blocking is told by a grace period/
s/,"cores":/; cores: /
s/,"lacks":\[/,/
s/,*]}$//
s/,"\([^"]*\)"/\
  note: \1/g' >&2

# The file appears whole or not at all.
if [ -n "$out" ]; then
    trap 'rm -f "$out.$$"' EXIT
    trap 'exit 130' INT TERM HUP
    exec >"$out.$$" || exit 2
fi

printf '{"format":1,\n"target":{"name":"%s","version":"%s","library":"%s","compiler":"%s","system":"%s","date":"%s"' \
    "$(json "${name:-$(line 1)}")" "$(json "${version:-$(line 2)}")" "$(line 1)" "$(line 4)" "$(line 3)" "$(date -u +%Y-%m-%d)"
[ -z "$emulator" ] || printf ',"emulator":"%s"' "$(json "$emulator")"
[ -z "$harness" ] || printf ',"harness":%s' "$harness"
printf '},\n"results":['

separator= total=0 failed=0
while read -r id hash; do
    case " ${*:-$id} " in *" $id "*) ;; *) continue ;; esac
    entry=$(result)
    printf '%s\n%s' "$separator" "$entry"
    separator=, total=$((total + 1))
    status=${entry#*'"status":"'} observed=${entry#*'"observed":"'}
    printf '%-11s %s  %s\n' "${status%%\"*}" "$id" "${observed%%\"*}" >&2
    case $status in fail\"* | error\"*) failed=$((failed + 1)) ;; esac
done <"$here/tests.txt"
printf '\n]}\n'

[ -z "$out" ] || mv "$out.$$" "$out" || exit 2
echo "$total tests, $failed failed" >&2
[ "$failed" -eq 0 ]
