import {
  continuedIndent,
  delimitedIndent,
  foldInside,
  foldNodeProp,
  indentNodeProp,
  LRLanguage,
} from '@codemirror/language';
import { styleTags, tags } from '@lezer/highlight';
import { parser } from '../syntax/rvs.grammar';

export const rvsLanguage = LRLanguage.define({
  name: 'rvs',
  parser: parser.configure({
    props: [
      styleTags({
        'import enum struct': tags.keyword,
        'r Callee MethodName': tags.function(tags.keyword),
        DefinedName: tags.definition(tags.variableName),
        Name: tags.variableName,
        'TypeName ImportPath': tags.typeName,
        MemberName: tags.constant(tags.variableName),
        Number: tags.number,
        'LineComment QuestionLine': tags.lineComment,
        BlockComment: tags.blockComment,
      }),
      indentNodeProp.add({
        'Members Fields Pool Sample': delimitedIndent({ closing: '}', align: false }),
        'Call Group': delimitedIndent({ closing: ')', align: false }),
        Range: delimitedIndent({ closing: ']', align: false }),
        Definition: continuedIndent(),
      }),
      foldNodeProp.add({
        'Members Fields Pool': foldInside,
        'Sample Call': ({ firstChild, lastChild }) => {
          const bracket = firstChild?.nextSibling;
          return bracket && lastChild ? { from: bracket.to, to: lastChild.from } : null;
        },
        BlockComment: ({ from, to }) => ({ from: from + 2, to: to - 2 }),
      }),
    ],
  }),
  languageData: {
    commentTokens: { line: '//', block: { open: '/*', close: '*/' } },
    indentOnInput: /^\s*[})\]]$/,
  },
});
