// As Vue compiles `<script setup>`.
export default {
  setup(__props: { net: number }) {
    const RATE = 0.5;
    const tax = (net: number): number => net * RATE;
    return () => __props.net + tax(__props.net);
  },
};
