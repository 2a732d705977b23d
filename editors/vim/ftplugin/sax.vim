" Vim filetype plugin for Sax, whose comments are Seax's

runtime! ftplugin/seax.vim
