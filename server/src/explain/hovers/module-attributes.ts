import { paragraphs } from '../markdown';
import { answer, covers, example, literal, mention } from '../phrases';
import type { HoverTopic } from '../topic';

/** Attributes that instruct the compiler or a library, rather than hold a constant. */
const DIRECTIVES = new Set(
  `after_compile after_verify before_compile behaviour callback compile deprecated derive describetag dialyzer doc
   enforce_keys external_resource fallback_to_any file foreign_key_type impl macrocallback moduledoc moduletag nifs
   on_definition on_load opaque optional_callbacks primary_key shortdoc spec tag type typedoc typep vsn`.split(
    /\s+/,
  ),
);

export const moduleAttributes: HoverTopic = {
  name: 'module-attributes',
  title: 'Module attributes',
  summary: 'An attribute is evaluated once, at compile time, and its value is copied to each use',
  page: paragraphs(
    'The body of a module runs while it is compiled, and so does the expression of an attribute. Each later use is replaced by the value that the attribute has at that line.',
    example(
      'defmodule Steps do',
      '  @step 1',
      '  def early, do: @step',
      '  @step 2',
      '  def late, do: @step',
      '',
      '  @id System.unique_integer()',
      '  def id, do: @id',
      'end',
      '',
      '{Steps.early(), Steps.late()} #=> {1, 2}',
      'Steps.id() == Steps.id() #=> true',
    ),
    'So an attribute that reads the environment, the clock or a file keeps what the build machine saw. For a value that should be read when the program runs, write a function.',
  ),
  hover: {
    attribute(node, code, offset) {
      const { nameSpan, value } = node;
      if (!covers(nameSpan, offset) || DIRECTIVES.has(node.name) || !code.place(node).module)
        return undefined;
      const name = literal(`@${node.name}`);
      if (value)
        return answer(
          nameSpan,
          `${mention(code, value)} is evaluated once, while this module is compiled. Each later ${name} is replaced by a copy of the result.`,
          code.within(value).some((part) => part.kind === 'call') &&
            'It is not evaluated again when the program runs. For a fresh value each time, write a function.',
        );
      const assignment = code.assignmentOf(node);
      return (
        assignment?.value &&
        answer(
          nameSpan,
          `${name} is replaced at compile time by the value of ${mention(code, assignment.value)}, from line ${code.line(assignment)}.`,
          'It is not a variable: nothing can change it while the program runs.',
        )
      );
    },
  },
};
