import { ref, watchEffect, type Ref } from 'vue';

/** An element's size in CSS pixels. It keeps its last size while the element is hidden. */
export function useSize(target: Readonly<Ref<Element | null>>): { width: Ref<number>; height: Ref<number> } {
  const [width, height] = [ref(0), ref(0)];
  watchEffect((onCleanup) => {
    if (!target.value) return;
    const observer = new ResizeObserver(([{ contentRect }]) => {
      if (contentRect.width === 0) return;
      width.value = Math.round(contentRect.width);
      height.value = Math.round(contentRect.height);
    });
    observer.observe(target.value);
    onCleanup(() => observer.disconnect());
  });
  return { width, height };
}
