// What a layout and a document allow a table: the rooms it may take, and how it goes on when it is too tall.

import type { Host, Layout } from '../generated/types.js';
import { isRelative, parseLength } from '../theme/length.js';
import { type Page, pageFor } from './page.js';

/** A place for a table, with the keys of the layout that put it there. */
export interface Room extends Page {
  placing?: Pick<Layout, 'wide' | 'sideways'>;
}

export interface PageRooms {
  usual: Room;
  /** Both of two columns, and the turned page, where fitting may choose them. */
  wide?: Room;
  sideways?: Room;
  /** How a table that is too tall goes on. `parts` are tables of their own under one number; `none` is a slide or a box. */
  continuation: 'longtable' | 'parts' | 'none';
  /** Whether TeX has measured these rooms. If not, the output has to adapt to whatever line it meets. */
  isExact: boolean;
  isKnown: boolean;
}

/** In points: beamer's space around a table. */
const SLIDE_SKIPS = 20;
/** beamer breaks a frame before it is full. */
const BREAKING_FRAME = 0.93;
/** Parts that cannot float leave a gap where they move on, which is at most as tall as they are. */
const UNFLOATING_PART = 0.5;

export const hasTwoColumns = ({ place, columnWidth, textWidth }: Host): boolean =>
  place === 'multicols' || (place === 'page' && columnWidth < 0.75 * textWidth);

export const isOnSlide = (layout: Layout, host: Host | undefined): boolean =>
  host ? host.place === 'slide' : layout.page === 'beamer';

/** Whether the table brings its frames along, instead of standing in one of the author's. */
export function hasOwnFrames(layout: Layout, host: Host | undefined): boolean {
  return host ? host.traits.includes('between-frames') : layout.page === 'beamer' && layout.frames === true;
}

function continuationIn(layout: Layout, host: Host | undefined): PageRooms['continuation'] {
  if (isOnSlide(layout, host)) {
    const isAsked = host?.traits.includes('frame-breaks')
      ? layout.frames !== false
      : layout.frames && hasOwnFrames(layout, host);
    return isAsked ? 'parts' : 'none';
  }
  if (!host || layout.landscape) return 'longtable';
  if (host.place === 'box' || host.place === 'float') return 'none';
  const hindersLongtable =
    hasTwoColumns(host) || host.traits.includes('column-grid') || host.traits.includes('delays-floats');
  return hindersLongtable ? 'parts' : 'longtable';
}

function roomIn(host: Host, layout: Layout): Page {
  const { place, lineWidth, columnWidth, textWidth, textHeight, traits } = host;
  if (place === 'slide')
    return {
      width: lineWidth,
      height: Math.max(0, textHeight * (traits.includes('frame-breaks') ? BREAKING_FRAME : 1) - SLIDE_SKIPS),
    };
  const floats = layout.float !== false && place === 'page';
  const across = layout.wide || layout.landscape ? textWidth : floats ? columnWidth : Math.min(lineWidth, columnWidth);
  return layout.sideways || layout.landscape
    ? { width: textHeight, height: across }
    : { width: across, height: textHeight };
}

/** Whether the spec leaves it to us what kind of float the table is. */
function isOursToPlace({ float, placement, sideways, landscape, page, width }: Layout): boolean {
  const hasOwnWidth = width !== undefined && !isRelative(parseLength(width));
  return (float ?? true) === true && placement !== 'H' && !sideways && !landscape && page === undefined && !hasOwnWidth;
}

export function siteFor(layout: Layout, host: Host | undefined): PageRooms {
  const continuation = continuationIn(layout, host);
  if (!host || layout.page !== undefined) {
    const usual = pageFor(layout);
    // What runs off a slide is lost, so no stated page is taken for taller than the frame.
    if (host?.place === 'slide') usual.height = Math.min(usual.height, roomIn(host, layout).height);
    return { usual, continuation, isExact: false, isKnown: false };
  }
  const site: PageRooms = { usual: roomIn(host, layout), continuation, isExact: host.isMeasured, isKnown: true };
  if (!isOursToPlace(layout) || (host.place !== 'page' && host.place !== 'multicols')) return site;

  const { textWidth, textHeight, traits } = host;
  const wide = hasTwoColumns(host) && layout.wide !== false;
  if (wide && !layout.wide) site.wide = { width: textWidth, height: textHeight, placing: { wide } };
  // The rotating package works neither with REVTeX's columns nor with endfloat.
  const canTurn =
    layout.sideways !== false &&
    textHeight > textWidth &&
    !traits.includes('column-grid') &&
    !traits.includes('delays-floats');
  if (canTurn && wide === hasTwoColumns(host))
    site.sideways = { width: textHeight, height: textWidth, placing: { wide, sideways: true } };
  return site;
}

/** The height of each part of a long table. */
export function partHeight(room: Room, layout: Layout, host: Host | undefined): number {
  const isWide = room.placing?.wide || layout.wide;
  const floats = layout.float !== false && (host?.place !== 'multicols' || isWide);
  return room.height * (floats || isOnSlide(layout, host) ? 1 : UNFLOATING_PART);
}
