using System.Runtime.CompilerServices;

namespace JokerC.Runtime.Text.Patterns;

/// <summary>
/// Matches by backtracking, in linear time: it remembers each branch tried at each offset and never tries one twice.
/// That memory is bounded, and a search that outgrows it is handed to <see cref="PikeMachine"/>.
/// </summary>
internal sealed class Backtracker
{
    private const int MaxTriedWords = 1 << 20;
    private const int MaxChoices = 1 << 18;

    [ThreadStatic]
    private static Backtracker? t_instance;

    /// <summary>A bit for each branch at each offset from <see cref="_origin"/> on.</summary>
    private ulong[] _tried = new ulong[64];
    private int _origin;

    /// <summary>No bit beyond this offset's is set.</summary>
    private int _furthest = -1;
    private int _branchCount;
    private Choice[] _choices = new Choice[32];

    private enum Outcome
    {
        Failed,
        Matched,
        OutOfRoom,
    }

    /// <summary>See <see cref="Pattern.Find"/>. With <paramref name="isWhole"/>, the match must span the text from start to end.</summary>
    public static bool Search(Automaton automaton, string text, int start, Span<int> groups, bool isWhole)
    {
        start = isWhole ? start : automaton.NextCandidate(text, start);
        if (start < 0)
        {
            return false;
        }

        Backtracker matcher = t_instance ??= new Backtracker();
        matcher.Forget(start, automaton.BranchCount);
        groups.Fill(-1);
        while (true)
        {
            Outcome outcome = matcher.MatchAt(automaton, text, start, groups, isWhole);
            if (outcome != Outcome.Failed)
            {
                return outcome == Outcome.Matched || PikeMachine.Search(automaton, text, start, groups, isWhole);
            }

            start = isWhole ? -1 : automaton.NextCandidate(text, start + CodePoints.WidthAt(text, start));
            if (start < 0)
            {
                return false;
            }

            // What failed from one start fails from the next too, so the bits are kept while they can matter.
            if (start > matcher._furthest)
            {
                matcher.Forget(start, automaton.BranchCount);
            }
        }
    }

    private void Forget(int origin, int branchCount)
    {
        long usedWords = (((long)(_furthest + 1 - _origin) * _branchCount) >> 6) + 1;
        _tried.AsSpan(0, (int)Math.Min(usedWords, _tried.Length)).Clear();
        (_origin, _furthest, _branchCount) = (origin, origin - 1, branchCount);
    }

    private Outcome MatchAt(Automaton automaton, string text, int start, Span<int> groups, bool isWhole)
    {
        Step[] steps = automaton.Steps;
        int depth = 0;
        int current = automaton.Entry;
        int offset = start;
        while (true)
        {
            ref readonly Step step = ref steps[current];
            current = step.Next;
            if (step.Kind == StepKind.Chars)
            {
                int width = step.Set!.MatchAt(text, offset);
                offset += width;
                if (width != 0)
                {
                    continue;
                }
            }
            else if (depth == _choices.Length && !GrowChoices())
            {
                return Outcome.OutOfRoom;
            }

            switch (step.Kind)
            {
                case StepKind.Run:
                    int end = TakeRun(step, text, offset);
                    if (end > offset)
                    {
                        _choices[depth++] = new Choice(current, CodePoints.StepBack(text, end), offset);
                    }

                    if (end >= 0)
                    {
                        offset = end;
                        continue;
                    }

                    if (end == int.MinValue)
                    {
                        return Outcome.OutOfRoom;
                    }

                    break;
                case StepKind.Fork:
                    long bit = ((long)(offset - _origin) * _branchCount) + step.Slot;
                    if (bit >> 6 >= _tried.Length && !GrowTried(bit))
                    {
                        return Outcome.OutOfRoom;
                    }

                    _furthest = Math.Max(_furthest, offset);
                    if (MarkTried(_tried, bit))
                    {
                        _choices[depth++] = new Choice(step.Other, offset, offset);
                        continue;
                    }

                    break;
                case StepKind.Save:
                    if (step.Slot < groups.Length)
                    {
                        _choices[depth++] = new Choice(~step.Slot, groups[step.Slot], 0);
                        groups[step.Slot] = offset;
                    }

                    continue;
                case StepKind.Assert when step.Anchor.HoldsAt(text, offset):
                    continue;
                case StepKind.Match when !isWhole || offset == text.Length:
                    (groups[0], groups[1]) = (start, offset);
                    return Outcome.Matched;
            }

            for (; depth > 0 && _choices[depth - 1].Step < 0; depth--)
            {
                groups[~_choices[depth - 1].Step] = _choices[depth - 1].Offset;
            }

            if (depth == 0)
            {
                return Outcome.Failed;
            }

            Choice choice = _choices[--depth];
            (current, offset) = (choice.Step, choice.Offset);
            if (offset > choice.LowestOffset)
            {
                _choices[depth++] = new Choice(current, CodePoints.StepBack(text, offset), choice.LowestOffset);
            }
        }
    }

    /// <summary>The furthest offset of the run that has not been tried; -1 if there is none, int.MinValue if room ran out.</summary>
    private int TakeRun(in Step run, string text, int offset)
    {
        CharSet set = run.Set!;
        ulong[] tried = _tried;
        long stride = _branchCount;
        long bit = ((offset - _origin) * stride) + run.Slot;
        int end = -1;
        while (true)
        {
            if (bit >> 6 >= tried.Length)
            {
                if (!GrowTried(bit))
                {
                    end = int.MinValue;
                    break;
                }

                tried = _tried;
            }

            if (!MarkTried(tried, bit))
            {
                break;
            }

            end = offset;
            int width = set.MatchAt(text, offset);
            if (width == 0)
            {
                break;
            }

            offset += width;
            bit += width * stride;
        }

        _furthest = Math.Max(_furthest, offset);
        return end;
    }

    /// <summary>False if the bit was set already.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool MarkTried(ulong[] tried, long bit)
    {
        ref ulong word = ref tried[bit >> 6];
        ulong before = word;
        ulong mask = 1UL << (int)bit;
        word = before | mask;
        return (before & mask) == 0;
    }

    private bool GrowTried(long bit)
    {
        if (bit >> 6 >= MaxTriedWords)
        {
            return false;
        }

        Array.Resize(ref _tried, Math.Min(((int)(bit >> 6) + 1) * 2, MaxTriedWords));
        return true;
    }

    private bool GrowChoices()
    {
        if (_choices.Length >= MaxChoices)
        {
            return false;
        }

        Array.Resize(ref _choices, _choices.Length * 2);
        return true;
    }

    /// <summary>
    /// A step still to try, at each offset from Offset down to LowestOffset. A negative step is the complement of a
    /// group end, to be set back to Offset.
    /// </summary>
    private readonly record struct Choice(int Step, int Offset, int LowestOffset);
}
