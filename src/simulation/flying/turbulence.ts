import type { Random } from '../../math/random.ts';
import type { Vector3 } from '../../math/vector.ts';

/** Three smooth random signals of a given size that forget their past in a given time. */
export class Turbulence {
  private readonly rough = new Float64Array(3);
  private readonly smooth = new Float64Array(3);
  private readonly random: Random;
  private readonly size: Vector3;
  private readonly memoryS: number;

  constructor(random: Random, size: Vector3, memoryS: number) {
    this.random = random;
    this.size = size;
    this.memoryS = memoryS;
  }

  next(stepS: number): Vector3 {
    const { rough, smooth, size } = this;
    const share = stepS / this.memoryS;
    for (let i = 0; i < 3; i++) {
      rough[i] += 2 * Math.sqrt(share) * size[i] * this.random.normal() - share * rough[i];
      smooth[i] += share * (rough[i] - smooth[i]);
    }
    return [smooth[0], smooth[1], smooth[2]];
  }
}
