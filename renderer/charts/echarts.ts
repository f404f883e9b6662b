import { LineChart } from 'echarts/charts';
import { GridSimpleComponent } from 'echarts/components';
import { init, use, type EChartsCoreOption } from 'echarts/core';
import { CanvasRenderer } from 'echarts/renderers';
import { onBeforeUnmount, shallowRef, watchEffect, type Ref } from 'vue';
import { useSize } from '../composables/size.ts';

// A view that needs more of ECharts calls `use` with it, so that it loads with that view.
use([LineChart, GridSimpleComponent, CanvasRenderer]);

/** Draws `option` in the element, and again whenever it or the element's size changes. */
export function useECharts(target: Readonly<Ref<HTMLElement | null>>, option: () => EChartsCoreOption): void {
  const chart = shallowRef<ReturnType<typeof init>>();
  const { width, height } = useSize(target);

  watchEffect(() => {
    const size = { width: width.value, height: height.value };
    if (!target.value || size.width === 0 || size.height === 0) return;
    if (chart.value) chart.value.resize(size);
    else chart.value = init(target.value, null, size);
  });
  watchEffect(() => chart.value?.setOption({ animation: false, ...option() }, { notMerge: true, lazyUpdate: true }));
  onBeforeUnmount(() => chart.value?.dispose());
}
