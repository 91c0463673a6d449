// A design's picture, drawn from the design itself when its place comes into view.
import { Waves } from 'lucide-react';
import { memo, startTransition, useEffect, useRef, useState } from 'react';
import type { Design } from '../../solver/model/design/schema.ts';
import { FieldReader } from '../../solver/model/fields/field-reader.ts';
import { resolveMaterials } from '../../solver/model/resolve/materials.ts';
import { resolveDesign } from '../../solver/model/resolve/resolve.ts';
import type { Port, Scene } from '../../solver/model/scene/scene.ts';
import { trianglesOf } from '../../solver/model/shapes/tessellate.ts';
import { obliqueView } from '../report/charts/projection.ts';
import { ModelView } from '../report/html/model-picture.tsx';
import { PaneGuard } from '../widgets/pane-guard.tsx';

/** Point sources are marked as ports are. Where no solid shows what holds the fields, the domain is drawn as a box. */
function withSetup(scene: Scene): Scene {
  const { objects, domain, ports, sources } = scene;
  const idle = { type: 'lumped', axis: 2, sign: 1, impedance: 0 } as const;
  const marks = sources.map(
    ({ name, path, position }): Port => ({ ...idle, name, path, min: position, max: position, voltage: [0, 0] }),
  );
  const material = resolveMaterials({ format: 1 }, [], new FieldReader(scene)).get('vacuum');
  const isShown = ports.some(({ type }) => type === 'waveguide') || objects.every(({ type }) => type === 'wire');
  const room =
    domain && material && isShown ? [{ ...domain, type: 'box', name: '', path: 'domain', material } as const] : [];
  return { ...scene, objects: [...room, ...objects], ports: [...ports, ...marks] };
}

/** Booleans can be drawn only once their library has loaded. */
async function drawableScene(design: Design): Promise<Scene> {
  const { scene } = resolveDesign(design);
  await Promise.allSettled(scene.objects.flatMap((object) => ('children' in object ? [trianglesOf(object)] : [])));
  return withSetup(scene);
}

export const Thumbnail = memo(({ design }: { design: Design }) => {
  const place = useRef<HTMLDivElement>(null);
  const [scene, setScene] = useState<Scene>();
  useEffect(() => {
    const watcher = new IntersectionObserver((entries) => {
      if (!entries.some(({ isIntersecting }) => isIntersecting)) return;
      watcher.disconnect();
      void drawableScene(design).then((drawable) => startTransition(() => setScene(drawable)));
    });
    watcher.observe(place.current as Element);
    return () => watcher.disconnect();
  }, [design]);
  return (
    <div ref={place} className="start-picture" aria-hidden>
      <PaneGuard>
        {scene?.objects.length === 0 && <Waves size={40} strokeWidth={1} />}
        {scene?.objects[0] && <ModelView scene={scene} title="" view={obliqueView} width={144} height={96} />}
      </PaneGuard>
    </div>
  );
});
