// What the elements around a table's data say of it.

import type { Card } from "@funtools-ts/core";
import {
  type NamedValue,
  parameterCards,
  type StatedFrame,
  statedFrame,
  withFrames,
  withNotes,
} from "@funtools-ts/core/declared";
import { COLUMN_GROUP, type Field, fieldOf, groupName, parameterOf } from "./field.js";
import type { Attributes } from "./xml.js";

/** An element other than those of the data. */
export interface Element {
  readonly name: string;
  readonly attributes: Attributes;
  readonly parent: Element | undefined;
  readonly children: Element[];
  text: string;
}

export type ElementsById = ReadonlyMap<string, Element>;

function childrenOf(element: Element | undefined, ...names: string[]): Element[] {
  return element?.children.filter(({ name }) => names.includes(name)) ?? [];
}

function descriptionOf(element: Element): string | undefined {
  return childrenOf(element, "DESCRIPTION").at(0)?.text.trim().replace(/\s+/g, " ") || undefined;
}

/** The element and those around it, the innermost first. */
export function scopesOf(element: Element | undefined): Element[] {
  return element ? [element, ...scopesOf(element.parent)] : [];
}

function groupsIn(element: Element): Element[] {
  return childrenOf(element, "GROUP").flatMap((group) => [group, ...groupsIn(group)]);
}

function frameOf(system: Element | undefined): StatedFrame | undefined {
  return system?.name === "COOSYS"
    ? statedFrame(system.attributes.system ?? "eq_FK5", system.attributes.equinox)
    : undefined;
}

/** The fields of a TABLE, and the parameters that state their frame. */
export function describeFields(table: Element, ids: ElementsById): { fields: Field[]; frame: NamedValue[] } {
  const referred = ({ attributes: { ref } }: Element): Element | undefined =>
    ref === undefined ? undefined : ids.get(ref);
  const own = childrenOf(table, "FIELD");
  const elements = own.length > 0 ? own : childrenOf(referred(table), "FIELD");
  const groups = groupsIn(table);
  const notes = new Map(
    groups.filter(({ attributes }) => attributes.utype === COLUMN_GROUP).map((group) => [group.attributes.name, group]),
  );
  const systems = scopesOf(table).flatMap((scope) =>
    [scope, ...childrenOf(scope, "DEFINITIONS")].flatMap((one) => childrenOf(one, "COOSYS")),
  );
  // A FIELD names its COOSYS, or is listed by one, or by a GROUP that names one.
  const listed = new Map(
    [...groups, ...systems].flatMap((list) => {
      const system = list.name === "COOSYS" ? list : referred(list);
      return system?.name === "COOSYS"
        ? childrenOf(list, "FIELDref").map((item) => [referred(item), system] as const)
        : [];
    }),
  );

  const fields = elements.map((element, i) => {
    const values = childrenOf(element, "VALUES").at(0);
    const field = fieldOf(
      element.attributes,
      values && (values.attributes.null ?? referred(values)?.attributes.null),
      i + 1,
    );
    const { ucd, utype } = element.attributes;
    const others = childrenOf(notes.get(groupName(field.column.name)), "PARAM").map(({ attributes }) =>
      parameterOf(attributes),
    );
    return { ...field, column: withNotes(field.column, { ucd, utype, description: descriptionOf(element), others }) };
  });
  const frames = elements.map((element) => frameOf(referred(element)) ?? frameOf(listed.get(element)));
  // With no reference, the nearest ones count if they agree.
  const loose = systems.filter(frameOf);
  const nearest = loose.filter(({ parent }) => parent === loose[0].parent).map(frameOf);
  const agreed = new Set(nearest.map((frame) => JSON.stringify(frame))).size === 1 ? nearest[0] : undefined;
  const { columns, parameters } = withFrames(
    fields.map(({ column }) => column),
    frames.some(Boolean) ? frames : frames.map(() => agreed),
  );
  return { fields: fields.map((field, i) => ({ ...field, column: columns[i] })), frame: parameters };
}

/** A table's name, its frame, its description, and the PARAMs and INFOs of it and of what holds it. */
export function tableCards(table: Element, frame: readonly NamedValue[]): Card[] {
  const { name, ID } = table.attributes;
  const names = [name ?? ID, name === undefined || name === ID ? undefined : ID];
  const own = [...["EXTNAME", "HDUNAME"].map((key, i) => ({ name: key, value: names[i] ?? "" })), ...frame].filter(
    ({ value }) => value !== "",
  );
  const holders = [
    table,
    ...groupsIn(table).filter(({ attributes }) => attributes.utype !== COLUMN_GROUP),
    ...scopesOf(table.parent),
  ];
  const stated = holders
    .flatMap((holder) => childrenOf(holder, "PARAM", "INFO"))
    .map((element) => parameterOf(element.attributes, descriptionOf(element)))
    .filter((parameter) => parameter.value !== "" && !own.some((one) => one.name === parameter.name.toUpperCase()));
  const description = descriptionOf(table);
  return parameterCards([...own, ...(description ? [{ name: "COMMENT", value: description }] : []), ...stated]);
}
