import { expect, onTestFinished, test, vi } from 'vitest';
import { fileOf } from '../test/files';
import { readXml, XML_LIMITS } from './xml';

const read = (text) => readXml(fileOf('a.xml', text), 'a');

test('elements keep their local name, line, attributes and text', () => {
  const root = read('<x:a xmlns:x="urn:x">\n<x:b v="1"/>\n<c>R&amp;D <![CDATA[<raw>]]></c></x:a>');
  expect(root.children.map(({ name, value, at }) => [name, value, at.line])).toEqual([
    ['b', '1', 2],
    ['c', 'R&D <raw>', 3],
  ]);
});

test.each([
  ['<!DOCTYPE a [<!ENTITY e "text">]><a>&e;</a>', 'entities are not resolved'],
  ['<!DOCTYPE a [<!ENTITY e SYSTEM "other.xml">]><a>&e;</a>', 'entities are not resolved'],
  ['<a>&e;</a>', 'undefined entity'],
  ['<a>'.repeat(XML_LIMITS.depth + 1), 'nested 100 deep at most'],
])('refusal %#', (text, message) => {
  expect(() => read(text)).toThrow(message);
});

test('elements and attributes count towards one limit', () => {
  const lowered = vi.spyOn(XML_LIMITS, 'nodes', 'get').mockReturnValue(1501);
  onTestFinished(() => lowered.mockRestore());
  const pairs = '<b v="1"/>'.repeat(750);
  expect(read(`<a>${pairs}</a>`).children).toHaveLength(750);
  expect(() => read(`<a>${pairs}<b/></a>`)).toThrow('1,501 elements and attributes at most');
});

test('a document past the size limit is refused unread', () => {
  const bytes = new Uint8Array(XML_LIMITS.mebibytes * 2 ** 20 + 1);
  expect(() => readXml({ name: 'a.xml', bytes }, 'a')).toThrow(
    "a.xml: the file's content is larger than the limit of 100 MiB",
  );
});
