(map "{" @open "}" @close)

(list "[" @open "]" @close)
