exorciser completions fish | source
