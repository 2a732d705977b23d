// The types and processes of fixed text, in the short form of `expand`. A program declares only
// those that it names. The operations that call one say which rules it needs from the mode.
#include "sharing.h"

static const char *const HELPERS[] = {
    // ---- For each sort: its type, and how to make, digest and change a value
    "type number$ = int\n",
    "proc make_number$(k : int) : int = k\n",
    "proc digest_number$(k : int) : int = k\n",
    "proc change_number$(n : int, k : int) : int = n * 31 + k\n",

    "type flag$ = bool\n",
    "proc make_flag$(k : int) : bool = k % 2 == 0\n",
    "proc digest_flag$(b : bool) : int = if b then 3 else 4\n",

    "type colour$ = +{'red, 'black}\n",
    "proc make_colour$(k : int) : colour$ = if k % 3 == 0 then 'red else 'black\n",
    "proc digest_colour$(c : colour$) : int = case c { 'red => 5 | 'black => 6 }\n",

    "type suit$ = +{'a, 'b, 'c, 'd, 'e}\n",
    "proc make_suit$(k : int) : suit$ =\n"
    "  case k % 5 { 0 => 'a | 1 => 'b | 2 => 'c | 3 => 'd | _ => 'e }\n",
    "proc digest_suit$(u : suit$) : int =\n"
    "  case u { 'a => 1 | 'b => 2 | 'c => 3 | 'd => 4 | 'e => 5 }\n",

    "type text$ = string\n",
    "proc make_text$(k : int) : string = show_int(k % 1000) ++ \".\"\n",
    "proc digest_text$(s : string) : int = hash$(s, 0, 7)\n",
    "proc hash$(s : string, i : int, h : int) : int =\n"
    "  if i >= string.length(s) then h else hash$(s, i + 1, h * 31 + byte_at(s, i))\n",
    "proc change_text$(s : string, k : int) : string = s ++ show_int(k % 997)\n",

    "proc make_tree$(k : int) : tree$ = grow$(2 + bit_and(k, 7), bit_and(k, 63))\n",
    "proc grow$(n : int, k : int) : tree$ =\n"
    "  if n <= 0 then end$(k)\n"
    "  else l ^ grow$(n / 2, k - n); #(make_colour$(k); l; k; grow$((n - 1) / 2, k + n); =k)\n",
    "proc change_tree$(t : tree$, k : int) : tree$ =\n"
    "  case t {\n"
    "  | #(c; l; j; r; x) =>\n"
    "    if k % 64 < j % 64 then #(c; change_tree$(l, k); j; r; x)\n"
    "    else #(c; l; j; change_tree$(r, k); x)\n"
    "  | end => #('red; end; k; 'leaf; =k) }\n",

    "type items$ = list[?$]\n",
    "proc make_items$(k : int) : items$ =\n"
    "  if bit_and(k, 3) == 0 then 'cons(make_?$(k), 'nil)\n"
    "  else rest ^ make_items$(k - 1); 'cons(make_?$(k), rest)\n",
    "proc digest_items$(xs : items$) : int =\n"
    "  case xs { 'nil => 2 | 'cons(x, rest) => digest_?$(x) + 31 * digest_items$(rest) }\n",
    "proc change_items$(xs : items$, k : int) : items$ =\n"
    "  case xs { 'nil => 'cons(make_?$(k), 'nil) | 'cons(x, r) => 'cons(change_?$(x, k), r) }\n",

    "type table$ = map.map[int, ?$]\n",
    "proc make_table$(k : int) : table$ =\n"
    "  if bit_and(k, 7) == 0 then map.empty(fun a b => a - b)\n"
    "  else change_table$(make_table$(k - 1), k * 5)\n",
    "proc digest_table$(m : table$) : int =\n"
    "  fold_entries(m, 3, fun k v h => h * 31 + k + digest_?$(v))\n",
    "proc change_table$(m : table$, k : int) : table$ = put$(m, k, make_?$(k))\n",
    "proc put$(m : table$, k : int, x : ?$) : table$ =\n"
    "  insert_with(m, bit_and(k, 15), x, fun old new => change_?$(new, digest_?$(old)))\n",

    "type row$ = frozen[?$]\n",
    "proc make_row$(k : int) : row$ = freeze(fill$(new(2 + bit_and(k, 3), make_?$(k)), 1, k))\n",
    "proc fill$(a : array[?$], i : int, k : int) : array[?$] =\n"
    "  (n, a) := array.length(a);\n"
    "  if i >= n then a else fill$(set(a, i, make_?$(k + i)), i + 1, k)\n",
    "proc digest_row$(xs : row$) : int = array.fold(xs, 5, fun x h => h * 31 + digest_?$(x))\n",
    "proc place$(xs : row$, k : int) : int = bit_and(k, 255) % size(xs)\n",
    "proc change_row$(xs : row$, k : int) : row$ =\n"
    "  i := place$(xs, k); x /\\ a := get(thaw(xs), i); freeze(set(a, i, change_?$(x, k)))\n",

    "type closure$ = int -o tree$\n",
    "proc make_closure$(k : int) : closure$ = t ^ make_tree$(k); fun j => change_tree$(t, j)\n",
    "proc digest_closure$(f : closure$) : int = digest_tree$(f(9))\n",
    "proc change_closure$(f : closure$, k : int) : closure$ = fun j => change_tree$(f(j), k)\n",

    "type pair$ = int * tree$\n",
    "proc make_pair$(k : int) : pair$ = t ^ make_tree$(k); (k, t)\n",
    "proc digest_pair$(p : pair$) : int = case p { (n, t) => digest_tree$(t) * 31 + n }\n",
    "proc change_pair$(p : pair$, k : int) : pair$ = case p { (n, t) => m ^ n + k; (m, t) }\n",

    "type promise$ = fut tree$\n",
    "proc make_promise$(k : int) : promise$ = future(make_tree$(k))\n",
    "proc digest_promise$(q : promise$) : int = digest_tree$(touch(q))\n",
    "proc change_promise$(q : promise$, k : int) : promise$ = future(change_tree$(touch(q), k))\n",

    // ---- Inspecting a tree
    "proc count$(t : tree$) : int =\n"
    "  case t { #(_; l; _; r; _) => n ^ count$(l); m := count$(r); n + 1 + m | _ => 0 }\n",
    "proc has$(t : tree$, k : int) : bool =\n"
    "  case t {\n"
    "  | #(_; l; j; r; _) => if k < j then has$(l, k) else k == j || has$(r, k)\n"
    "  | _ => false }\n",
    "proc is_red$(t : tree$) : bool = case t { #('red; _; _; _; _) => true | _ => false }\n",
    "proc alike$(a : tree$, b : tree$) : int =\n"
    "  case (a, b) {\n"
    "  | (#(_; l; j; r; _), #(_; p; k; q; _)) => j - k + 3 * alike$(l, p) + 5 * alike$(r, q)\n"
    "  | _ => 1 }\n",
    // The parameters change places, so one cannot be borrowed unless the other is.
    "proc zigzag$(a : tree$, b : tree$, k : int) : int =\n"
    "  case a {\n"
    "  | #(_; l; j; _; _) => zigzag$(b, l, k * 3 + j)\n"
    "  | _ => digest_tree$(change_tree$(b, k)) }\n",

    // ---- A part escapes
    "proc find$(t : tree$, k : int) : tree$ =\n"
    "  case t {\n"
    "  | #(_; l; j; r; _) => if k % 3 == 0 then l else find$(if k < j then l else r, k + 1)\n"
    "  | end => end }\n",
    "proc below$(t : tree$, k : int) : tree$ =\n"
    "  case t { #(_; l; j; _; _) => if j <= k then t else below$(l, k) | _ => t }\n",
    "proc larger$(a : tree$, b : tree$) : tree$ = if count$(a) < count$(b) then b else a\n",
    "proc lefts$(t : tree$) : list[tree$] =\n"
    "  case t { #(_; l; _; r; _) => 'cons(l, lefts$(r)) | _ => 'nil }\n",
    "proc chooser$(t : tree$) : closure$ =\n"
    "  case t { #(_; l; j; r; _) => (fun k => if k < j then l else r) | end => fun _ => end }\n",

    // ---- Rebuilding a tree
    "proc same$(t : tree$) : tree$ =\n"
    "  case t { #(c; l; k; r; x) => l ^ same$(l); #(c; l; k; same$(r); x) | end => end }\n",
    "proc blacken$(t : tree$) : tree$ =\n"
    "  case t { #('red; l; k; r; x) => #('black; l; k; r; x)\n"
    "  | #('black; l; k; r; x) => #('black; l; k; r; x) | end => end }\n",
    "proc mirror$(t : tree$, n : int) : tree$ =\n"
    "  case t {\n"
    "  | #(c; l; k; r; x) => l ^ mirror$(l, n); r ^ mirror$(r, n); #(c; r; k + n; l; x)\n"
    "  | end => end }\n",
    "proc rotate$(t : tree$) : tree$ =\n"
    "  case t { #(c; #(d; p; j; q; y); k; r; x) => #(d; p; j; #(c; q; k; r; x); y) | t => t }\n",
    "proc balance$(t : tree$) : tree$ =\n"
    "  case t {\n"
    "  | #('black; #('red; #('red; a; i; b; x); j; c; y); k; d; z) =>\n"
    "    #('red; #('black; a; i; b; x); j; #('black; c; k; d; z); y)\n"
    "  | #('black; a; i; #('red; b; j; #('red; c; k; d; z); y); x) =>\n"
    "    #('red; #('black; a; i; b; x); j; #('black; c; k; d; z); y)\n"
    "  | t => t }\n",
    "proc insert$(t : tree$, k : int) : tree$ =\n"
    "  case t {\n"
    "  | #(c; l; j; r; x) =>\n"
    "    if k < j then balance$(#(c; insert$(l, k); j; r; x))\n"
    "    else if k > j then balance$(#(c; l; j; insert$(r, k); x)) else #(c; l; j; r; x)\n"
    "  | end => #('red; end; k; 'leaf; =k) }\n",
    // It looks at a child before it decides to take that apart.
    "proc lean$(t : tree$, k : int) : tree$ =\n"
    "  case t {\n"
    "  | #(c; l; j; r; x) =>\n"
    "    if is_red$(l) then rotate$(#(c; lean$(l, k); j; r; x))\n"
    "    else if has$(r, k) then t else #(c; l; j; lean$(r, k); x)\n"
    "  | _ => #('red; t; k; 'leaf; =k) }\n",
    "proc prune$(t : tree$, k : int) : tree$ =\n"
    "  case t {\n"
    "  | #(c; l; j; r; x) =>\n"
    "    if (j + k) % 4 == 0 then prune$(r, k) else l ^ prune$(l, k); #(c; l; j; prune$(r, k); x)\n"
    "  | end => end }\n",
    "proc merge$(a : tree$, b : tree$) : tree$ =\n"
    "  case (a, b) {\n"
    "  | (#(c; l; k; r; x), b) => m ^ merge$(b, r); #(c; m; k; l; x)\n"
    "  | (a, 'leaf) => a\n"
    "  | (a, b) => #('red; a; 0; b; =0) }\n",

    // ---- Loops
    "proc add_all$(t : tree$, n : int, k : int) : tree$ =\n"
    "  if n <= 0 then t else add_all$(insert$(t, k % 64), n - 1, k + 37)\n",
    "proc versions$(x : ?$, n : int, k : int, old : items$) : items$ =\n"
    "  if n <= 0 then 'cons(x, old)\n"
    "  else y ^ change_?$(x, k);\n"
    "    versions$(y, n - 1, k + 37, if k % 3 == 0 then 'cons(x, old) else old)\n",
    "proc search$(xs : items$, n : int, k : int) : int =\n"
    "  if n <= 0 then digest_items$(xs)\n"
    "  else\n"
    "    a ^ search$('cons(make_?$(k), xs), n - 1, k + 1); b ^ search$(xs, n - 1, k + 2);\n"
    "    a * 31 + b\n",
    "proc search_item$(xs : items$, n : int, k : int) : ?$ =\n"
    "  if n <= 0 then case xs { 'cons(_, 'cons(x, _)) => x | _ => make_?$(k) }\n"
    "  else\n"
    "    x ^ search_item$('cons(make_?$(k), xs), n - 1, k + 1);\n"
    "    if digest_?$(x) % 3 == 0 then x else search_item$(xs, n - 1, k + 2)\n",
    "proc search_tail$(xs : items$, n : int, k : int) : items$ =\n"
    "  if n <= 0 then case xs { 'cons(_, rest) => rest | 'nil => 'nil }\n"
    "  else\n"
    "    ys ^ search_tail$('cons(make_?$(k), xs), n - 1, k + 1);\n"
    "    if digest_items$(ys) % 3 == 0 then search_tail$(xs, n - 1, k + 2) else ys\n",
    "proc climb$(l : tree$, r : tree$, n : int, k : int) : int =\n"
    "  if n <= 0 then digest_tree$(l)\n"
    "  else\n"
    "    a ^ climb$(#('red; l; k; r; =k), r, n - 1, k + 1);\n"
    "    b ^ case l { #(_; inner; _; _; _) => climb$(r, inner, n - 1, k) | _ => k };\n"
    "    a * 31 + b\n",
    "proc extend$(s : string, n : int) : string =\n"
    "  if n <= 0 then s else extend$(s ++ show_int(n), n - 1)\n",
    "proc flatten$(t : tree$, rest : items$) : items$ =\n"
    "  case t {\n"
    "  | #(_; l; k; r; _) => rest ^ flatten$(r, rest); flatten$(l, 'cons(make_?$(k), rest))\n"
    "  | _ => rest }\n",

    // ---- Futures that are still at work when the process that lent them a tree has returned
    "proc weigh$(t : tree$) : pair$ = n <- digest_tree$(t); (n, t)\n",
    "proc weigh_and_change$(t : tree$, k : int) : pair$ =\n"
    "  n <- digest_tree$(t); u := change_tree$(t, k); (n, u)\n",
    "proc weigh_later$(t : tree$, u : tree$) : pair$ = n <~ count$(t); (n, u)\n",
    "proc weigh_part$(t : tree$) : pair$ =\n"
    "  case t { #(_; l; _; r; _) => n <- digest_tree$(l); (n, r) | end => (0, end) }\n",

    // ---- Futures that come to nothing
    "proc never$(k : int) : bool = if k <= 0 then k < 0 else never$(k - 1)\n",
    "proc wreck$(t : tree$, n : int) : tree$ =\n"
    "  case t {\n"
    "  | #(c; l; k; r; x) => l ^ same$(l); #(c; l; k; wreck$(r, n - 1); x)\n"
    "  | end => if never$(n % 3 + 3) then end else abort(\"unread\") }\n",
    "proc churn$(t : tree$, k : int) : int = churn$(mirror$(t, k), k + 1)\n",
};

const char *helper_text(const char *name) {
    size_t length = strlen(name);
    for (size_t i = 0; i < LENGTH(HELPERS); i++) {
        const char *declared = strchr(HELPERS[i], ' ') + 1;
        if (strncmp(declared, name, length) == 0 && declared[length] == '$')
            return HELPERS[i];
    }
    return NULL;
}
