namespace Pilp;

/// <summary>
/// A model is ill-formed, or does not suit the task that it was given to. The message names the cause.
/// </summary>
/// <param name="message">The cause, as one line for the user.</param>
public sealed class ModelException(string message) : ArgumentException(message);
