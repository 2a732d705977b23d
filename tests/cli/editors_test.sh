# Syntax highlighting. Vim runs its own files; jq has Oniguruma, the engine of TextMate's patterns.
# shellcheck shell=bash disable=SC2154,SC2016

# Each line: a text, the part of it that is to be coloured, Vim's group, and TextMate's scope.
seax_samples() {
    cat <<'END'
import std.list as l;std.list;seaxModule;entity.name.namespace
import std.list as l;as;seaxAs;keyword.control.import
f(as);as;;meta.name
extern proc größe'(x : int);größe';seaxProcessName;entity.name.function
type list[A];list;seaxTypeName;entity.name.type
default lin;lin;seaxModeName;storage.modifier.mode
bin @m;@m;seaxMode;storage.modifier.mode
f : fun(int) -> B;fun;seaxKeyword;keyword.other
a : frozen[A];frozen;seaxType;support.type
x : io;io;seaxType;support.type
io := P;io;;meta.name
string.size(s);string;;meta.name
x'.'b0(y'');x';;meta.name
x'.'b0(y'');'b0;seaxLabel;constant.other.label
x'.'b0(y'');y'';;meta.name
'true;'true;seaxLabel;constant.other.label
if' + elsewhere;if';;meta.name
éif;éif;;meta.name
x1 + 0xf_f;0xf_f;seaxNumber;constant.numeric
x1;x1;;meta.name
1_0.5e-3;1_0.5e-3;seaxFloat;constant.numeric
A -o B;-o;seaxOperator;keyword.operator
a -one;one;;meta.name
x <~ P;<~;seaxCut;keyword.control.cut
x←P;←;seaxCut;keyword.control.cut
A⊸B;⊸;seaxOperator;keyword.operator
↓int;int;seaxType;support.type
a /\ b;/\;seaxOperator;keyword.operator
a +// if;// if;seaxLineComment;comment.line.double-slash
"a\u{e9}";\u{e9};seaxEscape;constant.character.escape
"a\q";\q;seaxBadEscape;invalid.illegal.escape
"\"/*" if;if;seaxConditional;keyword.control
"a \(n) b";\(;seaxHoleMark;punctuation.section.embedded
"a \(f(n)) b";);seaxHoleMark;punctuation.section.embedded
"a \(f(n) + 12) b";12;seaxNumber;constant.numeric
"a \(f(n)) if";if;seaxString;string.quoted.double
"\(f(")", ')', 'x))";'x;seaxLabel;constant.other.label
"\("\(1)")" if;if;seaxConditional;keyword.control
"\\(if)";if;seaxString;string.quoted.double
c == 'a';'a';seaxCharacter;constant.character
c == 'é';'é';seaxCharacter;constant.character
'\'' + '\u{e9}';'\'';seaxCharacter;constant.character
'\'' + '\u{e9}';'\u{e9}';seaxCharacter;constant.character
'"' if;if;seaxConditional;keyword.control
('a,'b);'a;seaxLabel;constant.other.label
f(x','y);'y;seaxLabel;constant.other.label
a &&& b;&&&;seaxOperator;keyword.operator
a ||| b;|||;seaxOperator;keyword.operator
a ^^^ b;^^^;seaxOperator;keyword.operator
a << b >> c;<<;seaxOperator;keyword.operator
a << b >> c;>>;seaxOperator;keyword.operator
x :: rest;::;seaxOperator;keyword.operator
1..20;..;seaxOperator;keyword.operator
1..20;20;seaxNumber;constant.numeric
f(x)?;?;seaxOperator;keyword.operator
for i in 0..n with s { s };for;seaxRepeat;keyword.control.loop
for i in 0..n with s { s };in;seaxKeyword;keyword.other
for i in 0..n with s { s };with;seaxKeyword;keyword.other
for (a, b) in f(x) with (c, d) = e {;for;seaxRepeat;keyword.control.loop
for (a, b) in f(x) with (c, d) = e {;with;seaxKeyword;keyword.other
for {x = a} in [p] with s {;for;seaxRepeat;keyword.control.loop
{p with x = 1};with;seaxKeyword;keyword.other
x :: _ as all => all;as;seaxKeyword;keyword.other
scratch(P);scratch;seaxKeyword;keyword.other
scratch := 1;scratch;;meta.name
for(a, b) + 1;for;;meta.name
if for then a else b;for;;meta.name
if in then a else b;in;;meta.name
case with { _ => 1 };with;;meta.name
fun a as => 1;as;;meta.name
f(a, with);with;;meta.name
for x inside y;inside;;meta.name
/* /* */ if */;if;seaxComment;comment.block
/* /*/ */ " */ if;if;seaxConditional;keyword.control
END
}

sax_samples() {
    cat <<'END'
fail proc p$1 (d : 1);p$1;saxProcessName;entity.name.function
type int = +{'$0 : 1};int;saxTypeName;entity.name.type
type int = +{'$0 : 1};'$0;saxLabel;constant.other.label
x : 1;1;saxUnit;support.type
call succ d x;succ;saxProcessName;entity.name.function
write d'read(x);'read;saxLabel;constant.other.label
id$1 case;id$1;;meta.name
id$1 case;case;;meta.name
/* /* */ cut */;cut;saxComment;comment.block
/* /* */ */ cut;cut;saxCommand;keyword.control
END
}

# For each sample, the groups that Vim gives to the characters of its part.
vim_groups() {
    cat >groups.vim <<'END'
for sample in readfile('samples')
  let [text, part] = split(sample, ';')[:1]
  call append('$', text)
  let first = strridx(text, part) + 1
  let groups = map(range(first, first + len(part) - 1), 'synIDattr(synID(line("$"), v:val, 1), "name")')
  call writefile([join(uniq(groups))], 'found', 'a')
endfor
END
    rm -f found
    vim -u NONE -i NONE -Nesn --cmd 'set encoding=utf-8' --cmd "set runtimepath^=$checkout/editors/vim" \
        --cmd 'filetype plugin on' --cmd 'syntax on' -S groups.vim -c 'quit!' "new.$1"
    cat found
}

textmate_scopes() {
    jq -rR --slurpfile grammar "$checkout/editors/textmate/$1.tmLanguage.json" \
        -f "$checkout/tests/cli/programs/textmate.jq" samples | sed "s/\.$1$//"
}

colours_the_samples() {
    "$1_samples" >samples
    diff <(cut -d ';' -f 1-3 samples) <(paste -d ';' <(cut -d ';' -f 1,2 samples) <(vim_groups "$1"))
    diff samples <(paste -d ';' <(cut -d ';' -f 1-3 samples) <(textmate_scopes "$1"))
}

# colours_the_reserved_words LANGUAGE FOLDER: they are taken from the lexer in that folder.
colours_the_reserved_words() {
    grep '^"[a-z]' "$checkout/compiler/$2/lexer.l" | cut -d ' ' -f 1 | grep -o '[a-z]\+' |
        sed 's/.*/&;&/' >samples
    (($(wc -l <samples) >= 8))
    [[ $(vim_groups "$1" | grep -c "^$1") == $(wc -l <samples) ]]
    [[ $(textmate_scopes "$1" | grep -c '^keyword\|^storage\|^constant') == $(wc -l <samples) ]]
}

test_seax_is_highlighted() {
    colours_the_samples seax
    colours_the_reserved_words seax syntax
}

test_sax_is_highlighted() {
    colours_the_samples sax
    colours_the_reserved_words sax sax
}
