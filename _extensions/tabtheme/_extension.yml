title: tabtheme
version: 0.1.0
quarto-required: ">=1.4.0"
contributes:
  filters:
    - path: prepare.lua
      at: pre-ast
    - path: tabtheme.lua
      at: pre-render
