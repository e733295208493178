# awk -f includes.awk layers.txt SOURCE...
# Prints each #include that the table forbids, and fails if there is one. Run it from the project's
# root, with all the sources: a name that is none of theirs is taken for a system header.

function top(path) { sub(/\/.*/, "", path); return path }
function within(path, folder) { return index(path, folder "/") == 1 }
function refuse(why) { print FILENAME ":" FNR ": " why; failed = 1 }

function without_dots(path) {
    while (sub(/\/\.\//, "/", path) || sub(/[^\/.]+\/\.\.\//, "", path))
        continue
    return path
}

# Looks where the compiler does: beside the file, from the root, and in the include/ folders.
function resolve(name, quoted,    beside) {
    beside = FILENAME
    sub(/[^\/]*$/, "", beside)
    beside = without_dots(beside name)
    if (quoted && beside in source)
        return beside
    name = without_dots(name)
    return name in source ? name : name in installed ? installed[name] : ""
}

function check_ours(header,    from, to) {
    from = top(FILENAME)
    to = top(header)
    if (from == to)
        return
    if (depth[to] < depth[from])
        refuse(header " is in a layer above " from "/")
    else if (depth[to] == depth[from])
        refuse(header " is in the same layer as " from "/")
    else if (to in public && !within(header, public[to]))
        refuse(header " is private to " to "/")
}

function check_system(name,    key) {
    key = top(FILENAME) SUBSEP name
    if (key in home && !within(FILENAME, home[key]))
        refuse(name " belongs in " home[key] "/")
}

BEGIN {
    for (n = 2; n < ARGC; n++) {
        source[ARGV[n]] = 1
        if (match(ARGV[n], /\/include\//))
            installed[substr(ARGV[n], RSTART + RLENGTH)] = ARGV[n]
    }
}

FILENAME == ARGV[1] {
    if ($1 == "layer")
        for (n = 2; n <= NF; n++)
            depth[$n] = FNR
    else if ($1 == "public")
        public[$2] = $3
    else if ($1 == "confine")
        for (f = split($2, folders, ","); f > 0; f--)
            for (n = 5; n <= NF; n++)
                home[folders[f], $n] = $4
    next
}

/^[ \t]*#[ \t]*include[ \t]*["<]/ {
    match($0, /["<][^">]*/)
    name = substr($0, RSTART + 1, RLENGTH - 1)
    header = resolve(name, substr($0, RSTART, 1) == "\"")
    if (header != "")
        check_ours(header)
    else
        check_system(name)
}

END { exit failed }
