import type { ReactNode } from 'react';

export function Row({ title, hint, children }: { title: string; hint?: string; children: ReactNode }) {
  return (
    <div className="field-row">
      <span className="field-title" title={hint}>
        {title}
      </span>
      <div className="field-body">{children}</div>
    </div>
  );
}
