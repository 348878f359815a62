using System.Globalization;
using System.Text.Json;
using Pilp.Cli.Answers;
using Pilp.Cli.Hosting;
using Pilp.Cli.Jobs;

namespace Pilp.Cli.Batch;

/// <summary>Turns one line of a batch into one line of results. What goes wrong in a job stays in its result.</summary>
internal sealed class JobRunner(Settings batch, CancellationToken cancellation)
{
    private const int ShortLine = 4096;

    private readonly Settings _defaults = batch with { Threads = 1, Output = null };

    /// <summary>Null if the batch was interrupted first: such a job is still to do.</summary>
    public (string Status, ReadOnlyMemory<byte> Json)? Run(Line line)
    {
        List<Field> head = [new("version", ResultFile.Version), Field.OfCount("line", line.Number)];
        Answer answer;
        bool withStats = false;
        try
        {
            using JsonDocument json = JobLine.ParseJson(line);
            if (json.RootElement.TryGetProperty("id", out JsonElement id))
                head.Add(new("id", id.Clone()));
            JobLine job = JobLine.Read(json.RootElement, _defaults);
            withStats = job.Settings.Stats;
            answer = Run(job, line);
        }
        catch (OutOfMemoryException)
        {
            answer = Answer.Unknown(StopReason.MemoryLimit);
        }
        catch (Exception exception)
        {
            answer = new Answer("error", new Field("error", Failure.Describe(exception)));
        }

        if (answer.Reason == StopReason.Cancelled)
            return null;
        Field hash = new("hash", line.Hash.ToString("x16", CultureInfo.InvariantCulture));
        return (answer.Status, JsonReport.Line([.. head, .. JsonReport.Fields(answer, withStats), hash]));
    }

    private Answer Run(JobLine line, Line source)
    {
        string? proof = batch.Certificates is string folder && line.Verb.Flags.Contains(Flag.Certificate)
            ? Path.Join(folder, $"{source.Number}.proof")
            : null;
        using var job = new Job(line.Inputs, line.Settings with { Certificate = proof }, cancellation);

        // Reading does not poll the clock. A short line is read at once, and so saves the supervisor's thread.
        bool mayReadLong = source.Bytes!.Length > ShortLine || line.Inputs.Any(input => input.IsFile);
        Answer answer = line.Settings.Timeout is not null && mayReadLong
            ? Supervise(job, line.Verb.Task!)
            : job.Run(line.Verb.Task!);
        return job.KeepCertificate(answer)
            ? answer with { Fields = [.. answer.Fields, new("certificate", proof!)] }
            : answer;
    }

    private static Answer Supervise(Job job, Func<Job, Answer> task)
    {
        using var supervisor = new Supervisor(new Host(Stream.Null, Stream.Null, Stream.Null), job.TimeLeft, null);
        Answer? answer = null;
        return supervisor.Run(() => answer = job.Run(task)) ? answer! : job.Abandoned(supervisor.Reason!.Value);
    }
}
