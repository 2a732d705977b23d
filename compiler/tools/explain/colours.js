// Syntax colouring, a line at a time.
"use strict";

const words = text => new Set(text.split(/\s+/));
const KEYWORDS = {
  seax: words(`case default down else extern fun fut future if import mode offer proc sequential shift
         then touch type up`),
  sax: words("call cut fail id proc read type write"),
  ir: words(`await call check construct delay drop fail fork free function if input join jump link load
       match poll recall return reuse rounds share store take unshare wrap`),
  c: words(`bool break case const continue default double else for goto if inline int int64_t return
      static struct switch typedef void while`),
};
const TOKEN =
  /\/\/.*|\/\*|\*\/|"(?:[^"\\]|\\.)*"|'[\p{L}\p{N}_$]+|[\p{L}_%][\p{L}\p{M}\p{N}_$]*'*(?:\.\d+)?|\d[\w.]*|\s+|./gu;

function kindOf(token, keywords) {
  if (token.startsWith("//")) return "comment";
  if (keywords.has(token)) return "keyword";
  if (/^'./.test(token)) return "label";
  return /^(["\d]|true$|false$)/.test(token) ? "literal" : "";
}

// Splits a line that starts inside `depth` comments into runs of one kind. Also gives the depth at
// its end.
function scan(text, language, depth) {
  const runs = [];
  const scanner = new RegExp(TOKEN);
  for (let match; (match = scanner.exec(text)); ) {
    let token = match[0];
    if (depth > 0 && /^("|\/\/)/.test(token)) {
      token = token[0];
      scanner.lastIndex = match.index + 1;
    }
    if (token === "/*") depth++;
    const kind = depth > 0 ? "comment" : kindOf(token, KEYWORDS[language]);
    if (token === "*/" && depth > 0) depth--;
    if (runs.at(-1)?.kind === kind) runs.at(-1).text += token;
    else runs.push({ kind, text: token });
  }
  return { runs, depth };
}

// Builds only text nodes and spans, so that a program's text can never become markup.
function colour(code, language, depth) {
  const line = code.textContent;
  code.style.setProperty("--indent", line.length - line.trimStart().length);
  code.replaceChildren();
  for (const { kind, text } of scan(line, language, depth).runs) {
    const span = document.createElement("span");
    code.append(kind ? Object.assign(span, { className: kind, textContent: text }) : text);
  }
}

// Returns, for each element of one file, a function that colours it.
function planColours(codes, language) {
  let depth = 0;
  return codes.map(code => {
    const before = depth;
    if (code.textContent.includes("*")) depth = scan(code.textContent, language, depth).depth;
    return () => colour(code, language, before);
  });
}
