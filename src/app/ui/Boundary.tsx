import { Component, Suspense, type ReactNode } from 'react';
import { Message } from './Message.js';

/** Around a part of the page that loads on demand: if it fails, the editor and the rest go on. */
export class Boundary extends Component<{ children: ReactNode }, { failed: boolean }> {
  override state = { failed: false };

  static getDerivedStateFromError(): { failed: boolean } {
    return { failed: true };
  }

  override render(): ReactNode {
    if (!this.state.failed) return <Suspense>{this.props.children}</Suspense>;
    return (
      <Message tone="bad" text="This part of the page could not be shown. Reload to try again." />
    );
  }
}
