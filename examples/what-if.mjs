// What would losing mag X and Y at mid-flight have cost?  Run: node what-if.mjs LOG
import { buildFlight, DEFAULT_SCENARIO, loadLog, observe, parseFault, replay, verdictOf } from 'plumbline';

const flight = buildFlight(await loadLog(process.argv.slice(2)));
const { timeS } = flight.sensors.gyro;
const midS = Math.round(timeS[timeS.length >> 1]);

const scenario = { ...DEFAULT_SCENARIO, faults: [parseFault(`mag.x:off@${midS}`), parseFault(`mag.y:off@${midS}`)] };
const result = replay(flight, scenario);

console.log(verdictOf(flight, result, observe(flight, scenario, result.estimate)).headline);
console.log(result.summary.cost);
