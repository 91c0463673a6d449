// The kinds of port. One that the schema has and this table lacks is a compile error.
import type { Port, Region, Source, WireSite } from '../scene/scene.ts';
import { lumpedPort } from './ports/lumped.ts';
import { nodePort } from './ports/node.ts';
import type { PortKind, PortType } from './ports/port-kind.ts';
import { waveguidePort } from './ports/waveguide.ts';
import { wirePort } from './ports/wire.ts';

export type { PortType };

const portKinds: { readonly [Type in PortType]: PortKind<Type> } = {
  wire: wirePort,
  lumped: lumpedPort,
  waveguide: waveguidePort,
  node: nodePort,
};

export const portKind = <Type extends PortType>({ type }: { type: Type }): PortKind<Type> => portKinds[type];

export const siteOf = (port: Port): WireSite | Region | undefined => portKind(port).site(port);

export const sourceOf = (port: Port): Source => portKind(port).source(port);
