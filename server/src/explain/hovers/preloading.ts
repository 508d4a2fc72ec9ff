import { calleeSpan, isAtom } from '../../syntax';
import { paragraphs } from '../markdown';
import { answer, example, mention } from '../phrases';
import type { HoverTopic } from '../topic';

const NOT_LAZY =
  'Ecto never loads an association by itself. Until it is preloaded, the field holds `%Ecto.Association.NotLoaded{}`.';

export const preloading: HoverTopic = {
  name: 'preloading',
  title: 'Preloading associations',
  summary: 'Ecto loads an association only when it is asked to',
  page: paragraphs(
    `${NOT_LAZY} Reading the field runs no query.`,
    'Ask for it in the query, or afterwards. `Repo.preload` returns new structs, and leaves the ones that it was given as they were.',
    example(
      'posts = Repo.all(from post in Post, preload: [:comments])',
      '',
      'post = Repo.preload(post, comments: :author)',
    ),
    'Preloading a whole list takes one query for each association, where preloading in a loop takes one for each element. An association that is already loaded is kept, unless you pass `force: true`.',
  ),
  hover: {
    call(node, code) {
      const [subject] = node.args;
      if (!subject) return undefined;
      if (code.isCall(node, 'Ecto.Query.preload'))
        return answer(
          calleeSpan(node),
          `${mention(code, node.args.at(-1) ?? subject)} will be loaded when this query is run, and not before.`,
          NOT_LAZY,
        );
      if (!node.args[1] || !code.isCall(node, 'Ecto.Repo.preload')) return undefined;
      return answer(
        calleeSpan(node),
        `This loads ${mention(code, node.args[1])} now, and returns a copy with that filled in. ${subject.kind === 'variable' ? mention(code, subject) : 'What it is given'} stays as it was.`,
        NOT_LAZY,
        'What is already loaded is not read again, unless you pass `force: true`.',
      );
    },
    pair(node, code) {
      if (!isAtom(node.key, 'preload') || !code.isCall(node.parent?.parent, 'Ecto.Query.from'))
        return undefined;
      return answer(
        node.key,
        `${mention(code, node.value)} will be loaded when this query is run, and not before.`,
        NOT_LAZY,
      );
    },
  },
};
