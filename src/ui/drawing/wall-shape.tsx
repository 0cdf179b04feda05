import { centresOf, type Wall } from '../../lab/drawing/walls';

/** In the flow's coordinates, and larger all round by `margin`. Its colour is the current one. */
export function WallShape({ wall, margin = 0 }: { wall: Wall; margin?: number }) {
  switch (wall.shape) {
    case 'circle':
      return <circle cx={wall.x} cy={wall.y} r={wall.radius + margin} />;
    case 'box': {
      const [width, height] = [wall.width + 2 * margin, wall.height + 2 * margin];
      return <rect x={wall.x - width / 2} y={wall.y - height / 2} width={width} height={height} />;
    }
    case 'stroke':
      return <polyline points={wall.points.join(' ')} strokeWidth={wall.thickness + 2 * margin} />;
    case 'posts':
      return centresOf(wall).map(([x, y], index) => <circle key={index} cx={x} cy={y} r={wall.radius + margin} />);
  }
}
