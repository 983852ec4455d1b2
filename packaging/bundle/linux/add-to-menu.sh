#!/bin/sh
# Puts NetOrient in this user's menu and opens .netorient files with it. --remove undoes that.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
data=${XDG_DATA_HOME:-$HOME/.local/share}
entry=$data/applications/netorient.desktop
type=$data/mime/packages/netorient.xml
icon=$data/icons/hicolor/256x256/apps/netorient.png

if [ "${1:-}" = --remove ]; then
    rm -f "$entry" "$type" "$icon"
else
    mkdir -p "${entry%/*}" "${type%/*}" "${icon%/*}"
    cp "$here/netorient.xml" "$type"
    cp "$here/netorient.png" "$icon"
    # A desktop entry escapes once for its quotes and once more for its strings.
    program=$(printf '%s' "$here/NetOrient" | sed 's/["`$\\]/\\&/g; s/\\/\\\\/g; s/%/%%/g')
    { grep -v '^Exec=' "$here/netorient.desktop"; printf 'Exec="%s" %%F\n' "$program"; } >"$entry"
    echo "NetOrient is now in your menu."
fi
# Not every desktop has these, and those without them need neither.
update-mime-database "$data/mime" 2>/dev/null || true
update-desktop-database "$data/applications" 2>/dev/null || true
