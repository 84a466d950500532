# SPDX-License-Identifier: GPL-2.0
# Completes the man page: a line ".usage FILE" becomes the --help text in that C file.
# It reads the source, as a cross-compiled program cannot be run.

function convert(line,    gap) {
	sub(/\\n";?$/, "", line)
	if (line ~ /^(Usage:|  or:| ) +lvds-tv /)
		return
	gsub(/-/, "\\-", line)
	if (line ~ /^(  |      )[^ ]/) {
		sub(/^ +/, "", line)
		gap = index(line "  ", "  ")
		print ".TP\n.B " substr(line, 1, gap - 1)
		line = substr(line, gap)
	} else if (line == "") {
		print ".PP"
	}
	sub(/^ +/, "", line)
	if (line != "")
		print "\\&" line
}

$1 == ".usage" {
	while ((getline source <$2) > 0 && source !~ / usage\[\] =$/)
		;
	while ((getline source <$2) > 0 && sub(/^\t"/, "", source))
		convert(source)
	next
}

{ print }
