namespace JokerC.Runtime.Text.Patterns;

/// <summary>Matches by following every way through the pattern at once. It is slower than backtracking, but its memory does not grow with the text.</summary>
internal sealed class PikeMachine
{
    private readonly Step[] _steps;
    private readonly string _text;

    /// <summary>For each step, one more than the offset at which it was last reached.</summary>
    private readonly int[] _reachedAt;
    private readonly Stack<Way> _pending = new();

    private PikeMachine(Automaton automaton, string text)
    {
        _steps = automaton.Steps;
        _text = text;
        _reachedAt = new int[_steps.Length];
    }

    /// <summary>Has the contract of <see cref="Backtracker.Search"/>.</summary>
    public static bool Search(Automaton automaton, string text, int start, Span<int> groups, bool isWhole)
    {
        var machine = new PikeMachine(automaton, text);
        List<Way> current = [];
        List<Way> following = [];
        groups.Fill(-1);
        int[] unset = groups.ToArray();
        bool hasMatch = false;
        for (int offset = start; offset <= text.Length; offset += CodePoints.WidthAt(text, offset))
        {
            // A later start has the lowest priority, and none once an earlier one has matched.
            if (!hasMatch && (!isWhole || offset == start))
            {
                machine.Follow(new Way(automaton.Entry, offset, unset), offset, current);
            }
            else if (current.Count == 0)
            {
                break;
            }

            foreach (Way way in current)
            {
                Step step = automaton.Steps[way.Step];
                if (step.Kind == StepKind.Match && (!isWhole || offset == text.Length))
                {
                    way.Groups.CopyTo(groups);
                    (groups[0], groups[1], hasMatch) = (way.Start, offset, true);
                    break;
                }

                if (step.Set?.MatchAt(text, offset) is > 0 and int width)
                {
                    machine.Follow(way with { Step = step.Kind == StepKind.Run ? way.Step : step.Next }, offset + width, following);
                }
            }

            (current, following) = (following, current);
            following.Clear();
        }

        return hasMatch;
    }

    /// <summary>Adds, in order of priority, each step that waits for a character or matches and can be reached without taking one.</summary>
    private void Follow(Way first, int offset, List<Way> waiting)
    {
        _pending.Push(first);
        while (_pending.TryPop(out Way way))
        {
            if (_reachedAt[way.Step] == offset + 1)
            {
                continue;
            }

            _reachedAt[way.Step] = offset + 1;
            Step step = _steps[way.Step];
            if (step.Kind is StepKind.Chars or StepKind.Run or StepKind.Match)
            {
                waiting.Add(way);
            }
            else if (step.Kind == StepKind.Fork)
            {
                _pending.Push(way with { Step = step.Other });
            }
            else if (step.Kind == StepKind.Save && step.Slot < way.Groups.Length)
            {
                way = way with { Groups = [.. way.Groups] };
                way.Groups[step.Slot] = offset;
            }

            if (step.Kind is StepKind.Run or StepKind.Fork or StepKind.Save || (step.Kind == StepKind.Assert && step.Anchor.HoldsAt(_text, offset)))
            {
                _pending.Push(way with { Step = step.Next });
            }
        }
    }

    /// <summary>One way through the pattern. Ways share their group ends until one of them saves.</summary>
    private readonly record struct Way(int Step, int Start, int[] Groups);
}
