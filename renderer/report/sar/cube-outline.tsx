/** Red within white shows on every colour of the scale, and in both themes. */
export const CubeOutline = ({ d }: { d: string }) => (
  <g className="sar-cube" fill="none" strokeLinejoin="round">
    <path d={d} stroke="#fff" strokeWidth={2.4} strokeOpacity={0.85} />
    <path d={d} stroke="#e0202e" strokeWidth={1.2} />
  </g>
);
