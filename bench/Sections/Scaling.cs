using Pilp.Bench.Models;
using Pilp.Bench.Running;

namespace Pilp.Bench.Sections;

/// <summary>How pilp's work grows with digits and rows, and shrinks with cores.</summary>
internal static class Scaling
{
    public static void Digits(Session session)
    {
        Problems make = session.Problems;
        Growth[] all = Tenfold(
            session,
            "Ten times the digits: solving time",
            (30, d => make.Coins(3, d)), (10, d => make.Coins(4, d)), (4, d => make.Coins(5, d)),
            (10, d => make.Covering(2, 5, d)),
            (3, d => make.Covering(3, 5, d)), (10, d => make.Gap(2, 4, d)), (6, make.Curve), (6, make.Window));
        Growth worst = all.MaxBy(growth => (!growth.IsExact, growth.Factor))!;
        session.Report.Target(
            "Ten times the digits", "At most 100 times the time", $"at worst {worst.Show(worst.Factor)} times",
            worst is { IsExact: true, Factor: <= 100 });
    }

    public static void Rows(Session session)
    {
        Problems make = session.Problems;
        Growth[] all = Tenfold(
            session,
            "Ten times the rows, at 2 variables: solving time",
            (10, m => make.Covering(2, m, 4)), (4, m => make.Gap(2, m, 3)), (3, m => make.Budget(2, m, 3)));
        session.Report.Target(
            "Ten times the rows, at 2 variables",
            "Report the exponent",
            string.Join(", ", all.Select(growth => $"`{growth.Family}` {growth.Show(Math.Log10(growth.Factor))}")),
            null);
    }

    public static void Cores(Session session)
    {
        Problems make = session.Problems;
        (int Count, int Digits)[] coins = [(7, 8), (7, 12), (8, 6), (8, 10), (9, 8), (9, 12), (10, 10), (11, 10)];
        (int Variables, int Rows)[] polytopes = [(4, 10), (5, 7), (4, 14), (5, 8), (4, 18), (5, 10), (4, 24), (6, 8)];
        IEnumerable<Problem>[] ladders =
        [
            coins.Select(size => make.Coins(size.Count, size.Digits)),
            polytopes.Select(size => make.Covering(size.Variables, size.Rows, 2)),
            Enumerable.Range(6, 10).Select(half => make.Budget(3, 2 * half)),
        ];
        List<string[]> rows = [];
        List<double> gains = [];
        foreach (IEnumerable<Problem> ladder in ladders)
        {
            (Problem problem, Run one) =
                ladder.Select(p => (p, session.Time(p, "--threads", "1"))).FirstOrDefault(step => step.Item2.Whole > 1);
            if (one?.Answer is null)
                continue;
            Run two = session.Time(problem with { Expected = one.Answer }, "--threads", "2");
            Run alone = session.Time(problem with { Expected = one.Answer }, "--threads", "1", "--engine", "neighbors");
            gains.Add(one.Whole / two.Whole);
            rows.Add([$"`{problem.Name}`", Report.Duration(one), Report.Duration(two), Report.Figure(gains[^1]),
                Report.Duration(alone)]);
        }

        session.Report.Table("A second core: whole process",
            ["Model", "One thread", "Two threads", "Times faster", "One thread, `--engine neighbors`"], rows);
        double? mean = gains.Count == 0 ? null : Report.GeometricMean(gains);
        session.Report.Target(
            "A second core, on a search of over a second",
            "1.6 times as fast",
            mean is null ? "not measured" : $"{Report.Figure(mean.Value)} times in geometric mean over {gains.Count}, "
                + $"at worst {Report.Figure(gains.Min())}",
            mean is null ? null : mean >= 1.6);
    }

    public static void Nodes(Session session)
    {
        int[] digits = [2, 4, 8, 15, 30, 60];
        (string Name, Func<int, Threshold> Make)[] families =
            [("curve", session.Problems.Curve), ("window", session.Problems.Window)];
        Run[][] runs =
        [
            .. families.Select(f =>
                digits
                    .Select(d => session.Time(f.Make(d).Sentences(session.Pilp)[0], "--engine", "partition"))
                    .ToArray()),
        ];
        session.Report.Table(
            "Nodes of the partition search, on skewed sentences that hold",
            ["Digits", .. digits.Select(d => $"{d}")],
            families.Zip(runs, (family, row) => (string[])[$"`{family.Name}`", .. row.Select(Count)]));
        session.Report.Target(
            "The partition search on skewed families, from 2 to 60 digits",
            "Report the nodes",
            string.Join(
                ", ", families.Zip(runs, (family, row) => $"`{family.Name}` from {Count(row[0])} to {Count(row[^1])}")),
            null);

        static string Count(Run run) => run.Answer is null ? Report.Duration(run) : $"{run.Nodes}";
    }

    private static Growth[] Tenfold(
        Session session,
        string title,
        params (int Size, Func<int, Problem> Make)[] families)
    {
        List<string[]> rows = [];
        List<Growth> all = [];
        foreach ((int size, Func<int, Problem> make) in families)
        {
            (Problem small, Problem large) = (make(size), make(10 * size));
            (Run before, Run after) = (session.Time(small), session.Time(large));
            var growth = new Growth(small.Family, after.Solving / before.Solving, after.Answer is not null);
            all.Add(growth);
            rows.Add(
            [
                $"`{small.Name}`", Report.Duration(before, solving: true), $"`{large.Name}`",
                Report.Duration(after, solving: true),
                growth.Show(growth.Factor), growth.Show(Math.Log10(growth.Factor)),
            ]);
        }

        session.Report.Table(title, ["Model", "Time", "Tenfold model", "Time", "Factor", "Exponent"], rows);
        return [.. all];
    }

    private sealed record Growth(string Family, double Factor, bool IsExact)
    {
        public string Show(double figure) => (IsExact ? "" : "over ") + Report.Figure(figure);
    }
}
