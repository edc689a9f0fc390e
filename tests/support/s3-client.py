"""boto3 as an independent client of the tests' S3 server. Reads one JSON list per line, and answers in one."""

import hashlib
import json
import sys

import boto3

endpoint = sys.argv[1]


def client(service, keys):
    return boto3.client(
        service,
        endpoint_url=endpoint,
        region_name="us-east-1",
        aws_access_key_id=keys["AccessKeyId"],
        aws_secret_access_key=keys["SecretAccessKey"],
        aws_session_token=keys.get("SessionToken"),
    )


def set_up():
    """The server takes the first five requests on trust, and verifies every later one."""
    global s3
    iam = client("iam", {"AccessKeyId": "none", "SecretAccessKey": "none"})
    statement = {"Effect": "Allow", "Action": "*", "Resource": "*"}
    policy = json.dumps({"Version": "2012-10-17", "Statement": [statement]})
    iam.create_user(UserName="ann")
    iam.put_user_policy(UserName="ann", PolicyName="all", PolicyDocument=policy)
    keys = iam.create_access_key(UserName="ann")["AccessKey"]
    role = iam.create_role(RoleName="job", AssumeRolePolicyDocument=policy)["Role"]
    iam.put_role_policy(RoleName="job", PolicyName="all", PolicyDocument=policy)
    session = client("sts", keys).assume_role(RoleArn=role["Arn"], RoleSessionName="job")
    s3 = client("s3", keys)
    s3.create_bucket(Bucket="runs")
    return [keys, session["Credentials"]]


def put(key, path):
    with open(path, "rb") as file:
        s3.put_object(Bucket="runs", Key=key, Body=file.read())


def digest(key):
    try:
        return hashlib.sha256(s3.get_object(Bucket="runs", Key=key)["Body"].read()).hexdigest()
    except s3.exceptions.NoSuchKey:
        return None


def uploads():
    return [upload["Key"] for upload in s3.list_multipart_uploads(Bucket="runs").get("Uploads", [])]


for line in sys.stdin:
    name, *args = json.loads(line)
    print(json.dumps(globals()[name](*args), default=str), flush=True)
