import type { MarkedToken, Token, Tokens } from 'marked';
import { Fragment, type ReactNode } from 'react';
import { Table } from '../ui/Table.js';

interface MarkdownProps {
  readonly tokens: readonly Token[];
  readonly code: (block: Tokens.Code) => ReactNode;
}

/** Markdown's tokens as elements, never as HTML text. Links lead to other docs, so only their text shows. */
export function Markdown({ tokens, code }: MarkdownProps): ReactNode {
  const inner = (children: readonly Token[] = []): ReactNode => (
    <Markdown tokens={children} code={code} />
  );

  function render(token: MarkedToken): ReactNode {
    // eslint-disable-next-line @typescript-eslint/switch-exhaustiveness-check -- Any other token is text.
    switch (token.type) {
      case 'heading':
        if (token.depth === 1) return null;
        return token.depth === 2 ? <h3>{inner(token.tokens)}</h3> : <h4>{inner(token.tokens)}</h4>;
      case 'paragraph':
        return <p>{inner(token.tokens)}</p>;
      case 'code':
        return code(token);
      case 'list':
        return (
          <ul>
            {token.items.map((item, i) => (
              <li key={i}>{inner(item.tokens)}</li>
            ))}
          </ul>
        );
      case 'table':
        return (
          <Table label={token.header[0].text} head={token.header.map((cell) => inner(cell.tokens))}>
            {token.rows.map((row, i) => (
              <tr key={i}>
                {row.map((cell, j) => (
                  <td key={j}>{inner(cell.tokens)}</td>
                ))}
              </tr>
            ))}
          </Table>
        );
      case 'codespan':
        return <code>{token.text}</code>;
      case 'strong':
        return <strong>{inner(token.tokens)}</strong>;
      default:
        if ('tokens' in token && token.tokens) return inner(token.tokens);
        return 'text' in token ? token.text : null;
    }
  }

  return tokens.map((token, i) => <Fragment key={i}>{render(token as MarkedToken)}</Fragment>);
}
