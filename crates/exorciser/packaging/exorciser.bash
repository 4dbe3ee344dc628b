eval "$(exorciser completions bash)"
