export interface Trial {
  readonly args: readonly string[];
  readonly expected: RegExp;
}

/** Every command that ends by itself, in an order in which each finds what it needs. `at` names its files. */
export function everyCommand(at: (name: string) => string): Trial[] {
  const trial = (line: string, expected: RegExp): Trial => ({
    args: line.split(' ').map((word) => (word.startsWith('@') ? at(word.slice(1)) : word)),
    expected,
  });
  return [
    trial('simulate --duration 30 --rate 100 -o @flight.ulg --json', /"ulog"/),
    trial('import @flight.ulg', /now flight 1/),
    trial('list', /flight\.ulg/),
    trial('info 1', /can be replayed/),
    trial('export 1 --topic sensor_combined -o @topic.csv --json', /"rows": 300\d/),
    trial('investigate 1', /^Landed/),
    trial('simulate --duration 110 --rate 100 --seed 2 --fail motor.4:stop@61 -o @crash.bin --json', /"dataflash"/),
    trial('investigate 1 @crash.bin --summary @fleet.csv', /crashed.*motor 4/i),
    trial('replay 1 --fault mag:off@15', /^Without/),
    trial('observability 1', /observable/),
    trial('sweep 1 --json', /"sufficientSets"/),
    trial('diagnose 1 --json', /"findings"/),
    trial('calibrate @flight.ulg --summary @compasses.csv --json', /"compasses"/),
    trial('report 1 -o @report.html --sweep', /Wrote .*report\.html/),
    trial('montecarlo --case 2 --runs 2 --duration 5', /^Case 2/),
    trial('remove 1', /^Removed/),
  ];
}
