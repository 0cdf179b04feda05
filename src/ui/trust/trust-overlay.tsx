import type { Camera } from '../../lab/types';
import type { Size } from '../../view/viewport';

export const TrustOverlay: (props: { camera: Camera; size: Size }) => null = () => null;
