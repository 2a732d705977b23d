" Vim syntax file for Sax

if exists('b:current_syntax')
  finish
endif

syntax iskeyword @,48-57,_,$

syntax keyword saxDeclaration proc nextgroup=saxProcessName skipwhite skipempty
syntax keyword saxDeclaration type nextgroup=saxTypeName skipwhite skipempty
syntax keyword saxFail fail
syntax keyword saxCommand read write cut id
syntax keyword saxCommand call nextgroup=saxProcessName skipwhite skipempty
syntax match saxProcessName /\h\k*/ contained
syntax match saxTypeName /\h\k*/ contained

syntax keyword saxUnit 1
syntax match saxLabel /'\k\+/
syntax match saxOperator /=>\|[+*]/

syntax keyword saxTodo TODO FIXME contained
syntax match saxLineComment /\/\/.*\|\%^#!.*/ contains=saxTodo,@Spell
syntax region saxComment matchgroup=saxComment start=/\/\*/ end=/\*\// contains=saxComment,saxTodo,@Spell

" Only a scan from the top can tell how deeply comments nest.
syntax sync fromstart

highlight default link saxDeclaration Keyword
highlight default link saxFail PreProc
highlight default link saxCommand Statement
highlight default link saxProcessName Function
highlight default link saxTypeName Type
highlight default link saxUnit Type
highlight default link saxLabel Constant
highlight default link saxOperator Operator
highlight default link saxTodo Todo
highlight default link saxLineComment Comment
highlight default link saxComment Comment

let b:current_syntax = 'sax'
