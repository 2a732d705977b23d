autocmd BufRead,BufNewFile *.seax setfiletype seax
autocmd BufRead,BufNewFile *.sax setfiletype sax
