/** The path of a flight for a map or a handheld receiver: KML 2.2 and GPX 1.1. */
import type { Investigation } from '../../analysis/investigation/result.ts';
import type { Position } from '../../flight/flight.ts';
import { indexAtOrAfter, longestStepS } from '../../math/series.ts';
import { markup, type Markup } from '../../report/markup.ts';

interface Fix {
  readonly latitudeDeg: number;
  readonly longitudeDeg: number;
  /** Above sea level; NaN where the log has none. */
  readonly altitudeM: number;
  /** In ISO 8601; null where the log has no date. */
  readonly utc: string | null;
}

interface Waypoint extends Fix {
  readonly name: string;
  readonly description: string;
}

interface TrackFile {
  readonly name: string;
  readonly description: string;
  /** A gap in the fixes starts a new one. */
  readonly segments: readonly (readonly Fix[])[];
  readonly waypoints: readonly Waypoint[];
}

const LEAST_GAP_S = 2;
const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';

export function trackFileOf(
  name: string,
  position: Position,
  bootUtcMs: number | null,
  investigation?: Investigation,
): TrackFile {
  const { timeS } = position;
  const gapS = Math.max(longestStepS(timeS), LEAST_GAP_S);
  const fixAt = (row: number): Fix => ({
    latitudeDeg: position.latitudeDeg[row],
    longitudeDeg: ((position.longitudeDeg[row] + 540) % 360) - 180,
    altitudeM: position.altitudeM[row],
    utc: bootUtcMs === null ? null : new Date(bootUtcMs + 1000 * timeS[row]).toISOString(),
  });
  const segments: Fix[][] = [];
  timeS.forEach((atS, row) => {
    if (row === 0 || atS - timeS[row - 1] > gapS) segments.push([]);
    segments.at(-1)?.push(fixAt(row));
  });

  const rowAt = (atS: number): number => Math.min(indexAtOrAfter(timeS, atS), timeS.length - 1);
  const incidents = (investigation?.incidents ?? [])
    .filter(({ start }) => Math.abs(timeS[rowAt(start)] - start) <= gapS)
    .map(({ start, title, evidence }) => ({ ...fixAt(rowAt(start)), name: title, description: evidence }));
  const description = investigation?.headline ?? '';
  const last = {
    ...fixAt(rowAt(investigation?.lastPosition?.time ?? Infinity)),
    name: 'Last known position',
    description,
  };
  return { name, description, segments, waypoints: [...incidents, last] };
}

const hasAltitude = ({ altitudeM }: Fix): boolean => Number.isFinite(altitudeM);

function kmlGeometry(kind: 'Point' | 'LineString', fixes: readonly Fix[]): Markup {
  const inAir = fixes.every(hasAltitude);
  const coordinates = fixes.map(({ latitudeDeg, longitudeDeg, altitudeM }) =>
    [longitudeDeg.toFixed(7), latitudeDeg.toFixed(7), ...(inAir ? [altitudeM.toFixed(2)] : [])].join(),
  );
  // A point is pinned to the ground, since an error in altitude could bury the one that a search party needs.
  const mode = inAir && kind === 'LineString' ? 'absolute' : 'clampToGround';
  return markup`<${kind}><altitudeMode>${mode}</altitudeMode><coordinates>${coordinates.join('\n')}</coordinates></${kind}>`;
}

/** A viewer reads a KML description as HTML, so its text is escaped twice. */
const kmlDescription = (text: string): Markup => markup`<description>${markup`${text}`.source}</description>`;

function kml({ name, description, segments, waypoints }: TrackFile): string {
  const lines = segments.map((fixes) => kmlGeometry(fixes.length > 1 ? 'LineString' : 'Point', fixes));
  const points = waypoints.map(
    (point) =>
      markup`<Placemark><name>${point.name}</name>${kmlDescription(point.description)}${
        point.utc && markup`<TimeStamp><when>${point.utc}</when></TimeStamp>`
      }${kmlGeometry('Point', [point])}</Placemark>\n`,
  );
  return `${XML_DECLARATION}${
    markup`<kml xmlns="http://www.opengis.net/kml/2.2"><Document><name>${name}</name>${kmlDescription(description)}
<Placemark><name>Track</name><Style><LineStyle><color>ffd1831f</color><width>3</width></LineStyle></Style>
<MultiGeometry>${lines}</MultiGeometry></Placemark>
${points}</Document></kml>\n`.source
  }`;
}

function gpxPoint(tag: 'wpt' | 'trkpt', fix: Fix, words: Markup | null = null): Markup {
  const elevation = hasAltitude(fix) && markup`<ele>${fix.altitudeM.toFixed(2)}</ele>`;
  const time = fix.utc && markup`<time>${fix.utc}</time>`;
  return markup`<${tag} lat="${fix.latitudeDeg.toFixed(7)}" lon="${fix.longitudeDeg.toFixed(7)}">${elevation}${time}${words}</${tag}>\n`;
}

function gpx({ name, description, segments, waypoints }: TrackFile): string {
  const words = (title: string, text: string): Markup => markup`<name>${title}</name><desc>${text}</desc>`;
  const points = waypoints.map((point) => gpxPoint('wpt', point, words(point.name, point.description)));
  const lines = segments.map((fixes) => markup`<trkseg>\n${fixes.map((fix) => gpxPoint('trkpt', fix))}</trkseg>\n`);
  return `${XML_DECLARATION}${
    markup`<gpx version="1.1" creator="Plumbline" xmlns="http://www.topografix.com/GPX/1/1">
${points}<trk>${words(name, description)}\n${lines}</trk></gpx>\n`.source
  }`;
}

export const TRACK_WRITERS = { kml, gpx };
