using JokerC.Dependencies.Fetching;
using JokerC.Dependencies.Resolution;
using JokerC.Frontend.Compilation;

namespace JokerC.Dependencies;

/// <summary>A main file and its dependencies: settles which version of each library it gets.</summary>
internal sealed class Project(SourceFile main, string root, FetchOptions options)
{
    // Only declarations that are computed anew in each pass can keep a program from settling.
    private const int MostPasses = 32;

    private RemoteStore? _remotes;
    private Resolver? _lastPass;

    public SourceFile Main => main;

    public string Root => root;

    /// <summary>The main file as the lock file beside it knows it. It differs for a script that is run through a link.</summary>
    public string Home { get; init; } = main.Path;

    /// <summary>Every path whose content or absence has shaped the result.</summary>
    public ISet<string> Consulted { get; } = new HashSet<string>();

    /// <summary>Made on first use, so that a program with nothing remote loads none of it.</summary>
    public RemoteStore Remotes => _remotes ??= new RemoteStore(options, Path.IsPathRooted(Home) ? Home : null, Consulted);

    /// <summary>The sources of a program that runs as it is read.</summary>
    public ISourceProvider ForEvaluator => field ??= new Resolver(this, Survey);

    /// <summary>
    /// Runs <paramref name="analyze"/> until its choices hold. A library has to be chosen before the libraries after it
    /// have made their declarations, so a pass that learns better is thrown away, and the next starts with what it learnt.
    /// </summary>
    public T Resolve<T>(Func<ISourceProvider, T> analyze)
    {
        List<Declaration> foreseen = [];
        HashSet<string> outcomes = [];
        var goesInCircles = false;
        for (var passes = 0; passes < MostPasses; passes++)
        {
            _remotes?.BeginPass();
            var pass = _lastPass = new Resolver(this, foreseen);
            var result = analyze(pass);

            // What a losing version declared is forgotten, unless that is the very reason it lost.
            goesInCircles |= !outcomes.Add(pass.Outcome);
            foreseen = goesInCircles ? [.. pass.Declarations, .. foreseen] : pass.Declarations;
            if (!pass.WouldChooseTheSame(foreseen))
            {
                continue;
            }

            if (_remotes?.ConfirmRefs() != false)
            {
                return result;
            }

            outcomes.Clear();
        }

        throw new DependencyException($"The versions of {main.Name}'s libraries did not settle in {MostPasses} passes; pin them in the script");
    }

    /// <summary>Pins what the last <see cref="Resolve"/> used, and gives a line for each change.</summary>
    public List<string> SaveLock(bool isComplete = true) => _remotes?.SaveLock(isComplete) ?? [];

    public string DescribeTree() => DependencyTree.Describe(main.Name, _lastPass ?? throw new InvalidOperationException("Nothing has been resolved."));

    /// <summary>Pins what a running program has just loaded: it may exit at any moment.</summary>
    public void SaveLockSoFar() => _remotes?.SaveLock(isComplete: false);

    /// <summary>Lets a running program, or a person at the prompt, try again what failed before.</summary>
    public void ForgetFaults() => _remotes?.ForgetFaults();

    /// <summary>Whether the refs that were taken from the cache still stand.</summary>
    public bool ConfirmRefs() => _remotes?.ConfirmRefs() ?? true;

    // The evaluator cannot start again, so it looks ahead by analysing the whole program.
    private List<Declaration> Survey()
    {
        Resolve(sources => ProgramAnalyzer.AnalyzeAside(main, sources));
        return [.. _lastPass!.Declarations, .. _lastPass.Foreseen];
    }
}
