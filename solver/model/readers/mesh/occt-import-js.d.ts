declare module 'occt-import-js' {
  export interface Node {
    name: string;
    meshes: number[];
    children: Node[];
  }
  interface Reading {
    success: boolean;
    root?: Node;
    meshes?: { name: string; attributes: { position: { array: number[] } }; index: { array: number[] } }[];
  }
  interface Settings {
    linearUnit: 'millimeter';
    linearDeflectionType: 'bounding_box_ratio';
    linearDeflection: number;
    angularDeflection: number;
  }
  export default function load(options: {
    print(text: string): void;
    printErr(text: string): void;
    locateFile?(name: string): string;
  }): Promise<{ ReadStepFile(bytes: Uint8Array, settings: Settings): Reading }>;
}
