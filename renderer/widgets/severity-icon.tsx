import { CircleX, Info, TriangleAlert } from 'lucide-react';
import type { Severity } from '../../solver/base/diagnostic.ts';

const icons = { error: CircleX, warning: TriangleAlert, info: Info };

export function SeverityIcon({ severity }: { severity: Severity }) {
  const Icon = icons[severity];
  return <Icon size={14} className={`severity ${severity}`} role="img" aria-label={severity} />;
}
