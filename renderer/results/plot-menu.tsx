import {
  Ellipsis,
  Eraser,
  FileImage,
  FileSpreadsheet,
  type LucideIcon,
  Maximize2,
  Minimize2,
  Spline,
  ZoomOut,
} from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import { createContext, useContext } from 'react';
import { download } from '../dialogs/download.ts';
import { fileStemFor } from '../dialogs/file-names.ts';
import type { PlotToolsProps } from '../report/charts/plot-tools.ts';
import { csvFile, pngFile, svgFile } from './plot-export.ts';

/** Set for a plot that shares its grid with others. */
export const Enlarging = createContext<{ isAlone: boolean; toggle(): void } | undefined>(undefined);

const Item = ({ icon: Icon, label, run }: { icon: LucideIcon; label: string; run?(): void }) =>
  run && (
    <DropdownMenu.Item className="menu-item" onSelect={run}>
      <Icon size={15} strokeWidth={1.75} /> {label}
      <span className="hint" />
    </DropdownMenu.Item>
  );

export function PlotMenu({ svg, title, table, resetZoom, clearMarkers, hint }: PlotToolsProps) {
  const { isAlone, toggle } = useContext(Enlarging) ?? {};
  const save = (extension: string, make: (svg: SVGSVGElement) => Blob | Promise<Blob>) => async () =>
    svg.current && download(await make(svg.current), `${fileStemFor(title)}.${extension}`);
  return (
    <div className="plot-tools">
      <DropdownMenu.Root modal={false}>
        <DropdownMenu.Trigger aria-label={`Menu of the plot ${title}`} title="Save or enlarge this plot">
          <Ellipsis size={14} aria-hidden />
        </DropdownMenu.Trigger>
        <DropdownMenu.Portal>
          <DropdownMenu.Content className="menu" align="end" sideOffset={2} collisionPadding={6}>
            <Item icon={Maximize2} label="Show it alone" run={isAlone ? undefined : toggle} />
            <Item icon={Eraser} label="Clear the markers" run={clearMarkers} />
            <Item icon={Spline} label="Save as SVG" run={save('svg', svgFile)} />
            <Item icon={FileImage} label="Save as PNG" run={save('png', pngFile)} />
            <Item icon={FileSpreadsheet} label="Save as CSV" run={table && save('csv', () => csvFile(table()))} />
            {hint && <DropdownMenu.Label className="plot-hint">{hint}</DropdownMenu.Label>}
          </DropdownMenu.Content>
        </DropdownMenu.Portal>
      </DropdownMenu.Root>
      {isAlone && (
        <button type="button" aria-label="Show all the plots" title="Show all the plots" onClick={toggle}>
          <Minimize2 size={13} aria-hidden />
        </button>
      )}
      {resetZoom && (
        <button type="button" aria-label="Undo the zoom" title="Undo the zoom" onClick={resetZoom}>
          <ZoomOut size={14} aria-hidden />
        </button>
      )}
    </div>
  );
}
