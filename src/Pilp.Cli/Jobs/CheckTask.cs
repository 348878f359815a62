using System.Diagnostics;
using Pilp.Checker;
using Pilp.Cli.Answers;
using Pilp.Cli.Hosting;
using Pilp.Formats;

namespace Pilp.Cli.Jobs;

/// <summary><c>pilp check</c>. The certificate's second line tells whether the first input is a model or coins.</summary>
internal static class CheckTask
{
    public static Answer Run(Job job)
    {
        using Stream file = job.Inputs[1].Open();
        var certificate = new PeekedStream(file);
        using var reader = new StreamReader(certificate, Host.Utf8, detectEncodingFromByteOrderMarks: true, 1 << 14);
        Func<CancellationToken, Verdict> check = Prepare(job, certificate.SecondLine == "task frobenius", reader);

        using var stop = CancellationTokenSource.CreateLinkedTokenSource(job.Cancellation);
        if (job.TimeLeft is { TotalDays: < 40 } left)
            stop.CancelAfter(left);
        long start = Stopwatch.GetTimestamp();
        Answer answer = check(stop.Token) switch
        {
            Verdict.Valid valid => new Answer("valid", new Field("claim", valid.Claim)),
            Verdict.Invalid invalid => new Answer("invalid", new Field("reason", invalid.Reason)),
            _ => Answer.Unknown(job.Cancellation.IsCancellationRequested ? StopReason.Cancelled : StopReason.TimeLimit),
        };
        return answer with { Stats = [Field.OfTime(Stopwatch.GetElapsedTime(start))] };
    }

    private static Func<CancellationToken, Verdict> Prepare(Job job, bool isAboutCoins, TextReader certificate)
    {
        if (isAboutCoins || job.Inputs[0].IsCoins)
        {
            var coins = ModelReader.ReadCoins(job.Inputs[0].ReadText());
            return stop => CertificateChecker.Check(coins, certificate, stop);
        }

        Model model = job.Settings.SubsetOf is string path ? job.ReadSubset(Input.OfFile(path)) : job.ReadModel();
        return stop => CertificateChecker.Check(model, certificate, stop);
    }

    /// <summary>Looks at the start of a stream, which may be a pipe, and still gives all of it.</summary>
    private sealed class PeekedStream : SequentialStream
    {
        private readonly Stream _rest;
        private ReadOnlyMemory<byte> _head;

        public PeekedStream(Stream stream)
        {
            byte[] head = new byte[256];
            int length = stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
            (_head, _rest) = (head.AsMemory(0, length), stream);
            using var lines = new StreamReader(new MemoryStream(head, 0, length));
            lines.ReadLine();
            SecondLine = lines.ReadLine()?.Trim();
        }

        public string? SecondLine { get; }

        public override int Read(Span<byte> buffer)
        {
            if (_head.IsEmpty)
                return _rest.Read(buffer);
            int count = Math.Min(buffer.Length, _head.Length);
            _head.Span[..count].CopyTo(buffer);
            _head = _head[count..];
            return count;
        }
    }
}
