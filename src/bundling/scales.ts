// Recharts looks its scales up by name, which keeps all of d3's in the page: dates and colours too.
// The build gives it these in their place. They are the ones that it picks by itself.
export { scaleBand, scaleLinear, scalePoint } from 'd3-scale';
