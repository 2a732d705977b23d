" Vim syntax file for Seax

if exists('b:current_syntax')
  finish
endif
scriptencoding utf-8

" A prime is part of a word, so `if'` is a name and `x'` starts no label.
syntax iskeyword @,48-57,_,39,192-255

syntax keyword seaxDeclaration proc nextgroup=seaxProcessName skipwhite skipempty
syntax keyword seaxDeclaration type nextgroup=seaxTypeName skipwhite skipempty
syntax keyword seaxDeclaration mode default nextgroup=seaxModeName skipwhite skipempty
syntax keyword seaxModifier extern sequential
syntax keyword seaxImport import nextgroup=seaxModule skipwhite skipempty
syntax match seaxProcessName /\K\k*/ contained
syntax match seaxTypeName /\K\k*/ contained
syntax match seaxModeName /\K\k*/ contained
syntax match seaxModule /\K\k*\%(\.\K\k*\)*/ contained nextgroup=seaxAs skipwhite
syntax keyword seaxAs as contained nextgroup=seaxModule skipwhite

syntax keyword seaxConditional case if then else
syntax keyword seaxKeyword fun offer shift future touch up down fut
syntax match seaxKeyword /[↑↓]/
syntax keyword seaxBoolean true false
syntax keyword seaxWildcard _

" These words are not reserved. Each is a keyword where a variable could not stand: `for` before a
" pattern, and `in`, `with` and `as` between two operands.
syntax match seaxRepeat /\<for\>\ze\%(\s\+\%(\%(if\|then\|else\|in\|with\|as\)\>\)\@!\K\|\s*[([{][^;=]*[)\]}]\s*in\>\|\s*{[^;{}]*}\s*in\>\)/
syntax match seaxKeyword /\%(\%(\k\|[)\]}"?]\) \)\@5<=\%(\<\%(if\|then\|else\|case\|fun\|for\) \)\@5<!\%(in\|with\|as\)\>\ze\%(\s*$\|\s\+\%(\%(then\|else\|in\|with\|as\)\>\)\@!\%(\k\|["([{]\|-\k\)\)/
syntax match seaxKeyword /\.\@1<!\<scratch\ze(/

" These are not reserved: they also name modules, and `io` is mostly a variable.
syntax match seaxType /\.\@1<!\<\%(int\|float\|bool\|string\)\>\.\@!/
syntax match seaxType /\<\%(array\|frozen\)\ze\[/
syntax match seaxType /\%([:*⊗[]\s*\)\@8<=\<\%(byte\|int32\|float32\)\>/
syntax match seaxType /\%([:*⊗]\s*\)\@8<=\<io\>/
syntax match seaxMode /@\K\k*/
syntax match seaxLabel /\k\@1<!'\k\+/
syntax match seaxCharacter /\k\@1<!'\%([^'\\]\|\\[ntr0\\"']\|\\u{\x\{1,6}}\)'/

syntax match seaxNumber /\<\%(0x\x[0-9a-fA-F_]*\|\d[0-9_]*\)\>/
syntax match seaxFloat /\<\d[0-9_]*\%(\.\d[0-9_]*\%([eE][-+]\=\d[0-9_]*\)\=\|[eE][-+]\=\d[0-9_]*\)/
syntax region seaxString start=/"/ end=/"\|$/ contains=seaxEscape,seaxBadEscape,seaxHole,@Spell
syntax match seaxBadEscape /\\./ contained
syntax match seaxEscape /\\\%([ntr0\\"]\|u{\x\{1,6}}\)/ contained
syntax region seaxHole matchgroup=seaxHoleMark start=/\\(/ end=/)\|$/ contained contains=@seaxTerm
syntax region seaxParentheses start=/(/ end=/)\|$/ contained contains=@seaxTerm
syntax cluster seaxTerm contains=seaxParentheses,seaxConditional,seaxRepeat,seaxKeyword,seaxBoolean
syntax cluster seaxTerm add=seaxWildcard,seaxType,seaxMode,seaxLabel,seaxCharacter,seaxNumber
syntax cluster seaxTerm add=seaxFloat,seaxString,seaxOperator,seaxCut,seaxComment

syntax match seaxOperator /-o\k\@!\|->\|=>\|\/\\\||||\=\|&&\|\^^^\|::\|\.\.\|[=!<>]=\|[-+*\/%!?&<>⇒⊃⊸→⊗⊕‖∧≥]/
syntax match seaxCut /<-\|:=\|<\~\|[←⇐]/

syntax keyword seaxTodo TODO FIXME contained
syntax match seaxLineComment /\/\/.*\|\%^#!.*/ contains=seaxTodo,@Spell
syntax region seaxComment matchgroup=seaxComment start=/\/\*/ end=/\*\// contains=seaxComment,seaxTodo,@Spell

" Only a scan from the top can tell how deeply comments nest.
syntax sync fromstart

highlight default link seaxDeclaration Keyword
highlight default link seaxModifier StorageClass
highlight default link seaxImport Include
highlight default link seaxAs Include
highlight default link seaxModule Identifier
highlight default link seaxProcessName Function
highlight default link seaxTypeName Type
highlight default link seaxModeName StorageClass
highlight default link seaxMode StorageClass
highlight default link seaxConditional Conditional
highlight default link seaxRepeat Repeat
highlight default link seaxKeyword Keyword
highlight default link seaxBoolean Boolean
highlight default link seaxWildcard Special
highlight default link seaxType Type
highlight default link seaxLabel Constant
highlight default link seaxNumber Number
highlight default link seaxFloat Float
highlight default link seaxCharacter Character
highlight default link seaxString String
highlight default link seaxHoleMark Special
highlight default link seaxEscape SpecialChar
highlight default link seaxBadEscape Error
highlight default link seaxOperator Operator
highlight default link seaxCut Statement
highlight default link seaxTodo Todo
highlight default link seaxLineComment Comment
highlight default link seaxComment Comment

let b:current_syntax = 'seax'
